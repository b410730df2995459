// Gives Prism's tokens the classes of the blog's theme, by the table that ../colours.ts makes.
import { Token, type TokenStream } from "prism-code-editor/prism";
import type { Colours, Language } from "../example.ts";

/** HTML has a token of such a type around the code in a `style` or a `script`. */
const EMBEDDED = new Map<string, Language>([
  ["language-css", "css"],
  ["language-javascript", "javascript"],
]);

/** The keys under which the table may list a token, the most exact one first. */
function kindsOf({ type, alias = "", content }: Token, parentType: string): string[] {
  const keyword = type === "keyword" ? `keyword ${content}` : "";
  const kinds = [`${parentType} ${type}`, keyword, alias, type];
  // Between "${" and "}", a string is code again.
  if (type === "interpolation") kinds.push("text");
  // The exception is an alias that says less than the type, as "punctuation" does.
  return alias === "punctuation" ? [type, ...kinds] : kinds;
}

/** Changes the tokens in place. Prism writes a token's alias into its `class`. */
export function paint(
  tokens: TokenStream,
  language: Language,
  colours: Colours,
  parent = { type: "", className: colours[language].text },
): void {
  const table = colours[language];
  for (const [index, token] of tokens.entries()) {
    if (typeof token === "string") {
      tokens[index] = new Token("text", token, token, parent.className);
      continue;
    }
    const { type, content } = token;
    const kind = kindsOf(token, parent.type).find((one) => Object.hasOwn(table, one));
    const className = kind ? table[kind] : parent.className;
    const embedded = EMBEDDED.get(type);
    if (typeof content === "string") token.alias = className;
    else if (embedded) paint(content, embedded, colours);
    else paint(content, language, colours, { type, className });
  }
}
