// Curly quotes, dashes and ellipses. markdown-it's own replacements are left out, since they would
// also turn (c) into © and 0..9 into 0…9.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";

const CODE_TAG = /^<(\/?)(?:code|kbd|samp|tt|var|pre|script|style)[\s>]/i;
const THREE_HYPHENS = /(?<!-)---(?!-)/g;
/** They must stand between spaces or inside a word, unlike those in `--help` or `i--`. */
const TWO_HYPHENS = /(?<!\S)--(?!\S)|(?<=[\p{L}\p{N}])--(?=[\p{L}\p{N}])/gu;
const THREE_DOTS = /(?<!\.)\.{3}(?!\.)/g;

const withDashesAndEllipses = (text: string): string =>
  text.replace(THREE_HYPHENS, "—").replace(TWO_HYPHENS, "–").replace(THREE_DOTS, "…");

/** How deep in code the text after this token is. */
function codeDepthAfter(token: Token, depth: number): number {
  // An address that is its own link's text is code too.
  if (token.info === "auto") return depth + token.nesting;
  if (token.type !== "html_inline") return depth;
  const [tag, slash] = CODE_TAG.exec(token.content) ?? [];
  if (!tag) return depth;
  const change = slash ? -1 : 1;
  return Math.max(depth + change, 0);
}

function typeset(tokens: Token[]): void {
  let codeDepth = 0;
  for (const token of tokens) {
    codeDepth = codeDepthAfter(token, codeDepth);
    if (token.type !== "text") continue;
    // This is the type of an escaped character, whose quotes markdown-it leaves straight.
    if (codeDepth) token.type = "text_special";
    else token.content = withDashesAndEllipses(token.content);
  }
}

export function typographer(markdown: MarkdownIt): void {
  markdown.set({ typographer: true });
  markdown.core.ruler.at("replacements", ({ tokens }) => {
    for (const { children } of tokens) if (children) typeset(children);
  });
}
