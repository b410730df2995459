// Gets along with markdown-it-attrs, which takes any braces at a fence's end for attributes.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import { renderAttributes } from "../render/html.ts";

/** `{.wide}`, `{#id}` or `{lang=en}`, but neither `{2}`, nor `ins={2}`, nor Hugo's options. */
const ENDS_IN_ATTRIBUTES = /(?<!=)\{:?\s*(?:[.#]|(?!hl_lines|lineno)[\w-]+=)[^{}]*\}$/i;
const OPENING_CLASSES = /^<div class="([^"]*)"/;

export function shareBraces(markdown: MarkdownIt): void {
  markdown.core.ruler.after("block", "shikier-braces", ({ tokens }) => {
    for (const token of tokens) {
      // With a space after them, the braces are no longer at the end.
      if (token.type === "fence" && !ENDS_IN_ATTRIBUTES.test(token.info)) token.info += " ";
    }
  });
}

/** Puts the attributes that other plugins gave to a fence on its block. */
export function withAttributes(block: string, { attrs }: Token): string {
  if (!attrs) return block;
  const { class: more = "", ...others } = Object.fromEntries(attrs);
  return block.replace(
    OPENING_CLASSES,
    (_, own) => `<div${renderAttributes({ class: `${own} ${more}`.trim(), ...others })}`,
  );
}
