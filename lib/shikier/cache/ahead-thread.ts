// The second thread of ahead.ts.
import fs from "node:fs";
import MarkdownIt from "markdown-it";
import { loadRegexEngine } from "../colour/shiki.ts";
import { createHighlighter, highlight } from "../highlight.ts";
import { parseFence } from "../read/fence.ts";
import { toSource } from "../read/source.ts";
import { inputsOf, isWorthAhead, type Job } from "./ahead.ts";

const MAX_BYTES = 1_000_000;
const FENCE_WITH_LANGUAGE = /(```|~~~) ?\w/;

export async function run(
  { files, options }: Job,
  send: (message: unknown[]) => void,
): Promise<void> {
  const highlighter = createHighlighter(options, await loadRegexEngine());
  const blocksOnly = new MarkdownIt({ html: true }).disable(["inline", "reference"]);
  for (const file of files.filter((name) => fs.statSync(name).size < MAX_BYTES)) {
    const source = fs.readFileSync(file, "utf8");
    if (!FENCE_WITH_LANGUAGE.test(source)) continue;
    for (const { type, info, content } of blocksOnly.parse(source, {})) {
      const fence = type === "fence" && parseFence(info, () => {});
      if (!fence || !isWorthAhead(fence)) continue;
      const lines = toSource(content);
      send([inputsOf(info, lines, fence), highlight(lines, fence, highlighter)]);
    }
  }
}
