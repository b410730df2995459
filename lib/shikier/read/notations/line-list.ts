import type { Effect, Mark } from "../marks.ts";

const LINE_OR_SPAN = /^(\d+)(?:\s*-\s*(\d+))?$/;

/** Reads `1, 3-4`, where `firstLine` is what the notation calls the first line. */
export function parseLineList(list: string, effect: Effect, firstLine: 0 | 1): Mark[] | undefined {
  const marks: Mark[] = [];
  for (const item of list.split(",")) {
    const [, start, end = start] = LINE_OR_SPAN.exec(item.trim()) ?? [];
    if (!start) return undefined;
    const from = Number(start) - firstLine;
    const to = Number(end) - firstLine;
    if (from < 0 || to < from) return undefined;
    marks.push({ effect, from, to });
  }
  return marks;
}
