// `fetch(url){:js}` is coloured as JavaScript. The notation is Rehype Pretty Code's.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import type { Colourer } from "./host.ts";

/** A suffix follows the code with no space, so format strings such as `Total: {:d}` do not match. */
const LANGUAGE_SUFFIX = /(?<=\S)\{:([\w#+-]{1,40})\}$/;

export function inlineCode(markdown: MarkdownIt, colourer: Colourer): void {
  const languages = new WeakMap<Token, string>();

  // The suffix is removed early, so that a heading's id is made without it.
  markdown.core.ruler.after("inline", "shikier-inline", ({ tokens }) => {
    for (const { children } of tokens) {
      for (const token of children ?? []) {
        if (token.type !== "code_inline") continue;
        const suffix = LANGUAGE_SUFFIX.exec(token.content);
        if (!suffix) continue;
        const language = colourer.languageId(suffix[1]?.toLowerCase() ?? "");
        if (!language) continue;
        languages.set(token, language);
        token.content = token.content.slice(0, suffix.index);
        token.attrSet("class", "code-inline");
      }
    }
  });

  const renderPlain = markdown.renderer.rules.code_inline;
  markdown.renderer.rules.code_inline = (tokens, index, options, environment, renderer) => {
    const token = tokens[index];
    const language = token && languages.get(token);
    if (!language) return renderPlain?.(tokens, index, options, environment, renderer) ?? "";
    return `<code${renderer.renderAttrs(token)}>${colourer.inline(token.content, language)}</code>`;
  };
}
