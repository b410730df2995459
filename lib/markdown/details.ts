// `::: details Title`, as in VitePress: a block that the reader opens.
import type MarkdownIt from "markdown-it";
import type { Site } from "../settings/index.ts";
import { escapeHtml } from "../shared/html.ts";
import { registerContainer } from "../shikier/markdown/containers.ts";

export function details(markdown: MarkdownIt, words: Site["words"]): void {
  registerContainer(markdown, "details", {
    open: ({ title }) => `<details><summary>${title || escapeHtml(words.details)}</summary>\n`,
    close: () => "</details>\n",
  });
}
