// GitHub's `> [!NOTE]`, and the `:::note` of VitePress and Starlight.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import container from "markdown-it-container";
import type { Site } from "../settings/index.ts";
import { escapeHtml } from "../shared/html.ts";

const KINDS = {
  note: "note",
  info: "note",
  tip: "tip",
  important: "important",
  warning: "warning",
  caution: "caution",
  danger: "caution",
} as const;
const NAMES = Object.keys(KINDS).join("|");
const QUOTED = new RegExp(String.raw`^\[!(${NAMES})\][ \t]*(.*)\n?`, "i");
const FENCED = new RegExp(String.raw`^\s*(${NAMES})(?:\s*\[(.*)\]|\s+(.*))?\s*$`, "i");

export function alerts(markdown: MarkdownIt, words: Site["words"]): void {
  function open(name: string, title: string | undefined): string {
    const kind = KINDS[name.toLowerCase() as keyof typeof KINDS];
    const heading = title?.trim() ? markdown.renderInline(title) : escapeHtml(words[kind]);
    return `<div class="alert alert-${kind}" role="note"><p class="alert-title">${heading}</p>\n`;
  }

  markdown.use(container, "alert", {
    validate: (info: string) => FENCED.test(info),
    render(tokens: Token[], index: number) {
      const [, name, bracketed, title] = FENCED.exec(tokens[index]?.info ?? "") ?? [];
      return name ? open(name, bracketed ?? title) : "</div>\n";
    },
  });

  markdown.core.ruler.after("block", "alerts", ({ tokens }) => {
    const closings: boolean[] = [];
    for (const [index, token] of tokens.entries()) {
      if (token.type === "blockquote_close" && closings.pop())
        Object.assign(token, { type: "alert_edge", content: "</div>\n" });
      if (token.type !== "blockquote_open") continue;
      const [paragraph, text, paragraphEnd] = tokens.slice(index + 1, index + 4);
      const match = paragraph?.type === "paragraph_open" && text && QUOTED.exec(text.content);
      closings.push(Boolean(match));
      if (!match || !paragraphEnd) continue;
      Object.assign(token, { type: "alert_edge", content: open(match[1] ?? "", match[2]) });
      text.content = text.content.slice(match[0].length);
      paragraph.hidden = paragraphEnd.hidden = !text.content;
    }
  });
  markdown.renderer.rules.alert_edge = (tokens, index) => tokens[index]?.content ?? "";
}
