// An iframe, unlike a picture, does not keep its proportions when it is resized, and CSS cannot read
// its width and height in every browser. So they are handed to css/base.css as custom properties.
import type MarkdownIt from "markdown-it";
import { type Attributes, readTags } from "../shared/html.ts";

const IFRAME = /<iframe\b/i;
const PIXELS = /^[1-9]\d*(px)?$/;
const SETS_A_SIZE = /(^|;)\s*(width|height|aspect-ratio)\s*:/i;
/** In pixels. Anything narrower is a button or a widget, which is not meant to fill the column. */
const NARROWEST_PLAYER = 400;

function addProportions(attributes: Attributes): void {
  const { width = "", height = "", style = "" } = attributes;
  if (!PIXELS.test(width) || !PIXELS.test(height) || SETS_A_SIZE.test(style)) return;
  const across = parseInt(width);
  const down = parseInt(height);
  const fillsColumn = across >= NARROWEST_PLAYER && across > down;
  const shownWidth = fillsColumn ? "100%" : `${across}px`;
  attributes.style = `--aspect-ratio:${across}/${down};--width:${shownWidth};${style}`;
}

export function embeds(markdown: MarkdownIt): void {
  markdown.core.ruler.push("embeds", (state) => {
    if (!IFRAME.test(state.src)) return;
    for (const token of state.tokens.flatMap((block) => block.children ?? block)) {
      const isHtml = token.type === "html_block" || token.type === "html_inline";
      if (!isHtml || !IFRAME.test(token.content)) continue;
      const { tags, write } = readTags(token.content);
      for (const { name, attributes } of tags) {
        if (name === "iframe") addProportions(attributes);
      }
      token.content = write();
    }
  });
}
