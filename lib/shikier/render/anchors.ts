// Links to lines. The first line of a range has the id, and all its lines have `data-anchors`.
import type { Anchor, Line } from "../read/marks.ts";

export function firstLinesOf(lines: Line[]): Map<Anchor, Line> {
  const firstLines = new Map<Anchor, Line>();
  for (const line of lines.filter(({ isHeader }) => !isHeader)) {
    for (const anchor of line.anchors) if (!firstLines.has(anchor)) firstLines.set(anchor, line);
  }
  return firstLines;
}
