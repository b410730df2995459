// The worker that prefetch.ts starts. It highlights the blocks of each post, and sends them back.
import fs from "node:fs";
import MarkdownIt from "markdown-it";
import { loadRegexEngine } from "../colour/shiki.ts";
import { createHighlighter, highlight } from "../highlight.ts";
import { parseFence } from "../read/fence.ts";
import { toSource } from "../read/source.ts";
import { inputsOf, isForWorker, type Job, type Message } from "./prefetch.ts";

const MAX_BYTES = 1_000_000;
const FENCE_WITH_LANGUAGE = /(```|~~~) ?\w/;

export async function run(
  { files, options }: Job,
  send: (message: Message) => void,
): Promise<void> {
  const highlighter = createHighlighter(options, await loadRegexEngine());
  const blocksOnly = new MarkdownIt({ html: true }).disable(["inline", "reference"]);
  for (const file of files.filter((name) => fs.statSync(name).size < MAX_BYTES)) {
    const source = fs.readFileSync(file, "utf8");
    if (!FENCE_WITH_LANGUAGE.test(source)) continue;
    for (const { type, info, content } of blocksOnly.parse(source, {})) {
      if (type !== "fence") continue;
      // The main thread reads the fence too, and reports its mistakes.
      const fence = parseFence(info, () => {});
      if (!isForWorker(fence)) continue;
      const lines = toSource(content);
      const block = highlight(lines, fence, highlighter);
      send({ inputs: inputsOf(info, lines, fence), block });
    }
  }
}
