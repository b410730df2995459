import type { Report } from "../../problems.ts";
import type { Effect, Mark } from "../marks.ts";

const LINE_OR_SPAN = /^(\d+)(?:\s*-\s*(\d+))?$/;

/** Reads `1, 3-4`, where `firstLine` is what the notation calls the first line. */
export function parseLineList(
  list: string,
  effect: Effect,
  firstLine: 0 | 1,
  report: Report,
): Mark[] | undefined {
  const marks: Mark[] = [];
  const items = list.split(",");
  for (const item of items.filter((text) => text.trim())) {
    const [, start, end = start] = LINE_OR_SPAN.exec(item.trim()) ?? [];
    if (!start) return undefined;
    const from = Number(start) - firstLine;
    const to = Number(end) - firstLine;
    if (from < 0 || to < from) return undefined;
    marks.push({ effect, from, to });
  }
  if (marks.length < items.length) {
    const message = `The list of lines "${list}" has an empty item, which marks nothing. Remove it, or write a range such as 1-9.`;
    report({ severity: "warning", message });
  }
  return marks;
}
