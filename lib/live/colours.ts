// The editor reads code with Prism's grammars, which are small, but themes know only TextMate's scopes.
// So the build looks up the theme's colour for each of Prism's kinds of token.
import type { Colours, Language } from "./example.ts";

/**
 * A key is a token's type or its alias. "a b" means a token or a keyword `b` inside an `a`. A token
 * that is not listed has the colour of the one around it. `text` is for what no token covers.
 */
const SCOPES: Record<Language, Record<string, string>> = {
  html: {
    text: "text.html.basic",
    comment: "comment.block.html",
    doctype: "entity.name.tag.html",
    "tag tag": "entity.name.tag.html",
    punctuation: "punctuation.definition.tag.begin.html",
    "attr-name": "entity.other.attribute-name.html",
    "attr-equals": "punctuation.separator.key-value.html",
    "attr-value": "string.quoted.double.html",
    "attr-value punctuation": "string.quoted.double.html punctuation.definition.string.begin.html",
    entity: "constant.character.entity.html",
  },
  css: {
    // Prism makes no token of a value such as `grid`.
    text: "meta.property-value.css support.constant.property-value.css",
    comment: "comment.block.css",
    rule: "keyword.control.at-rule.css",
    keyword: "keyword.operator.logical.css",
    selector: "entity.name.tag.css",
    class: "entity.other.attribute-name.class.css",
    id: "entity.other.attribute-name.id.css",
    "pseudo-class": "entity.other.attribute-name.pseudo-class.css",
    "pseudo-element": "entity.other.attribute-name.pseudo-element.css",
    "attr-name": "entity.other.attribute-name.css",
    "attr-value": "string.quoted.double.css",
    combinator: "keyword.operator.combinator.css",
    property: "meta.property-name.css support.type.property-name.css",
    variable: "variable.css",
    function: "support.function.misc.css",
    string: "string.quoted.double.css",
    number: "constant.numeric.css",
    unit: "constant.numeric.css keyword.other.unit.css",
    hexcode: "constant.other.color.rgb-value.hex.css",
    important: "keyword.other.important.css",
    operator: "keyword.operator.arithmetic.css",
    punctuation: "punctuation.terminator.rule.css",
  },
  javascript: {
    text: "variable.other.readwrite.js",
    comment: "comment.line.double-slash.js",
    string: "string.quoted.double.js",
    "string-property": "string.quoted.double.js",
    "interpolation-punctuation": "string.template.js punctuation.definition.template-expression.js",
    regex: "string.regexp.js",
    keyword: "storage.type.js",
    "control-flow": "keyword.control.flow.js",
    module: "keyword.control.import.js",
    "keyword new": "keyword.operator.new.js",
    "keyword this": "variable.language.this.js",
    "keyword null": "constant.language.null.js",
    "keyword undefined": "constant.language.undefined.js",
    boolean: "constant.language.boolean.js",
    number: "constant.numeric.decimal.js",
    constant: "variable.other.constant.js",
    function: "meta.function-call.js entity.name.function.js",
    "class-name": "meta.function-call.js entity.name.function.js",
    parameter: "variable.parameter.js",
    property: "meta.object-literal.key.js",
    "property-access": "variable.other.property.js",
    operator: "keyword.operator.assignment.js",
    arrow: "storage.type.function.arrow.js",
    punctuation: "punctuation.terminator.statement.js",
  },
};

export function coloursOf(classFor: (scopes: string[]) => string): Colours {
  function classesIn(language: Language, root: string): Record<string, string> {
    const classes: Record<string, string> = {};
    for (const [kind, scopes] of Object.entries(SCOPES[language])) {
      classes[kind] = classFor([root, ...scopes.split(" ")]);
    }
    return classes;
  }
  return {
    html: classesIn("html", "text.html.basic"),
    css: classesIn("css", "source.css"),
    javascript: classesIn("javascript", "source.js"),
  };
}
