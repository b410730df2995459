// Torchlight: [tl! focus:1,3 .my-class]
import type { Effect } from "../marks.ts";
import type { MarkerContext, MarkerParser, Range } from "./command.ts";
import { commandListParser, parseRange } from "./sh.ts";

const CLASS_LIST = /^(\.[\w/-]+)+$/;

/** Torchlight's `:M,N` is N lines in all, one fewer than ours. */
function parseTorchlightRange(text: string): Range | undefined {
  const range = parseRange(text);
  return typeof range === "object" && text.includes(",") ? { ...range, to: range.to - 1 } : range;
}

function classEffects(word: string, { report }: MarkerContext): Effect[] {
  if (CLASS_LIST.test(word)) {
    return word
      .slice(1)
      .split(".")
      .map((name) => ({ type: "class", name }));
  }
  const message = `Torchlight's "${word}" is not supported and has no effect. Use highlight, focus, add, remove, collapse, reindex(N) or .class.`;
  report({ severity: "warning", message });
  return [];
}

export const parseTorchlight: MarkerParser = commandListParser(parseTorchlightRange, classEffects);
