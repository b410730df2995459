// The second thread of ahead.ts.
import fs from "node:fs";
import MarkdownIt from "markdown-it";
import type { Job } from "./ahead.ts";
import { inputsOf } from "./cache.ts";
import { parseFence } from "./fence.ts";
import { highlight, loadHighlighter } from "./highlight.ts";
import { infoOf } from "./markdown.ts";

const MAX_BYTES = 1_000_000;

export async function run(
  { files, options }: Job,
  send: (message: unknown[]) => void,
): Promise<void> {
  const highlighter = await loadHighlighter(options);
  const blocksOnly = new MarkdownIt({ html: true }).disable("inline");
  for (const file of files.filter((name) => fs.statSync(name).size < MAX_BYTES)) {
    for (const token of blocksOnly.parse(fs.readFileSync(file, "utf8"), {})) {
      if (token.type !== "fence" && token.type !== "code_block") continue;
      const fence = parseFence(infoOf(token), () => {});
      if (fence.file !== undefined) continue;
      send([inputsOf(infoOf(token), token.content), highlight(token.content, fence, highlighter)]);
    }
  }
}
