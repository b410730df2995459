// Chinese, Japanese and Korean, whose punctuation needs no space beside it. Markdown expects one.
import { createRequire } from "node:module";
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";

const MAY_BE_CJK = /[\u1100-\u11ff\u2e80-\ud7ff\ud840-\ud8bf\uf900-\ufaff\ufe10-\uffee]/;
/** Hangul is left out, since Korean has spaces between its words. */
const UNSPACED = String.raw`[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Bopo}\u3000-\u303f\uff01-\uff9f]`;
const SHARED_PUNCTUATION = "[“”‘’…—]";
const UNSPACED_BREAK = new RegExp(
  String.raw`${UNSPACED}\p{VS}?\n(${UNSPACED}|${SHARED_PUNCTUATION})|${SHARED_PUNCTUATION}\n${UNSPACED}`,
  "u",
);

/** The nearest text on one side of a token, looking past the tags of emphasis and links. */
function textBeside(tokens: Token[], index: number, step: 1 | -1): string {
  for (let at = index + step; at >= 0 && at < tokens.length; at += step) {
    const token = tokens[at] as Token;
    if (token.type === "text" && token.content) return token.content;
    if (token.type !== "text" && token.type !== "html_inline" && !token.nesting) break;
  }
  return "";
}

/** Whether the line break at `index` is in text that has no spaces, where it must not become one. */
function isUnspacedBreak(tokens: Token[], index: number): boolean {
  // A character may take two code units, and a variation selector two more.
  const before = textBeside(tokens, index, -1).slice(-4);
  const after = textBeside(tokens, index, 1);
  return UNSPACED_BREAK.test(`${before}\n${after}`.slice(0, 7));
}

export function cjk(markdown: MarkdownIt): void {
  let isLoaded = false;
  // This plugin makes **「重要」**です bold. It changes no other text, so it loads only when needed.
  markdown.core.ruler.before("inline", "cjk_emphasis", ({ src }) => {
    if (isLoaded || !MAY_BE_CJK.test(src)) return;
    markdown.use(createRequire(import.meta.url)("markdown-it-cjk-friendly").default);
    isLoaded = true;
  });

  const { rules } = markdown.renderer;
  const { softbreak } = rules;
  rules.softbreak = (tokens, index, options, ...rest) => {
    if (isLoaded && !options.breaks && isUnspacedBreak(tokens, index)) return "";
    return softbreak?.(tokens, index, options, ...rest) ?? "\n";
  };
}
