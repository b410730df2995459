// `::: details Title`, as in VitePress: a block that the reader opens.
import type MarkdownIt from "markdown-it";
import type { WordsFor } from "../settings/words.ts";
import { escapeHtml } from "../shared/html.ts";
import { registerContainer } from "../shikier/markdown/containers.ts";

export function details(markdown: MarkdownIt, wordsFor: WordsFor): void {
  registerContainer(markdown, "details", {
    open: ({ title, env }) =>
      `<details><summary>${title || escapeHtml(wordsFor(env).details)}</summary>\n`,
    close: () => "</details>\n",
  });
}
