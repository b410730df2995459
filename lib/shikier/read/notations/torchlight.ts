// Torchlight: [tl! focus:1,3 .my-class#my-id]
import type { Effect } from "../marks.ts";
import type { MarkerContext, MarkerParser, Range } from "./command.ts";
import { commandListParser, parseRange } from "./sh.ts";

const CLASSES_AND_IDS = /^([.#][\w/-]+)+$/;

/** Torchlight's `:M,N` is N lines in all, one fewer than ours. */
function parseTorchlightRange(text: string): Range | undefined {
  const range = parseRange(text);
  return typeof range === "object" && text.includes(",") ? { ...range, to: range.to - 1 } : range;
}

function classEffects(word: string, { report }: MarkerContext): Effect[] {
  if (CLASSES_AND_IDS.test(word)) {
    const parts = word.split(/(?=[.#])/);
    return parts.map((part) => ({
      type: part[0] === "#" ? "anchor" : "class",
      name: part.slice(1),
    }));
  }
  const message = `Torchlight's "${word}" is not supported and has no effect. Use highlight, focus, add, remove, collapse, reindex(N), .class or #id.`;
  report({ severity: "warning", message });
  return [];
}

export const parseTorchlight: MarkerParser = commandListParser(parseTorchlightRange, classEffects);
