// Task lists: `- [x] done`
import type MarkdownIt from "markdown-it";
import type { Site } from "../settings/index.ts";
import { escapeHtml } from "../shared/html.ts";

const BOX = /^\[([ x])\][ \t]/i;

export function tasks(markdown: MarkdownIt, words: Site["words"]): void {
  markdown.core.ruler.before("inline", "tasks", ({ tokens, Token }) => {
    for (const [index, token] of tokens.entries()) {
      const item = tokens[index - 2];
      const [box, mark] =
        (item?.type === "list_item_open" && token.type === "inline" && BOX.exec(token.content)) ||
        [];
      if (!box) continue;
      const input = new Token("html_inline", "", 0);
      input.content = `<input type="checkbox" aria-label="${escapeHtml(words.task)}" disabled${mark === " " ? "" : " checked"}> `;
      item?.attrJoin("class", "task");
      // The inline parser adds the item's text after this.
      token.children = [input];
      token.content = token.content.slice(box.length);
    }
  });
}
