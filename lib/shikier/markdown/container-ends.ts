// Finds the line on which a `:::` container ends, past the containers and the code inside it.
import type StateBlock from "markdown-it/lib/rules_block/state_block.mjs";

const COLONS_AND_REST = /^(:{3,})\s*(.*)/;
const CODE_FENCE = /^(?:[-*+] +|\d+[.)] +)?(`{3,}(?!.*`)|~{3,})(.*)/;

/** Both are empty if the line does not start with three colons. */
export function readColons(line: string): { colons: string; rest: string } {
  const [, colons = "", rest = ""] = COLONS_AND_REST.exec(line) ?? [];
  return { colons, rest };
}

export const lineAt = ({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string =>
  src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]).trimEnd();

const indentAt = (state: StateBlock, line: number): number =>
  (state.sCount[line] ?? 0) - state.blkIndent;

/** The backticks or tildes of the fence that is open after this line, if one is. */
function fenceAfter(text: string, openFence: string): string {
  const [, marker, info] = CODE_FENCE.exec(text) ?? [];
  if (!marker) return openFence;
  if (!openFence) return marker;
  return marker.startsWith(openFence) && !info ? "" : openFence;
}

/** Colons close the innermost container that has as many, or else the innermost that has fewer. */
function indexClosedBy(colons: number, open: number[]): number {
  const alike = open.lastIndexOf(colons);
  return alike >= 0 ? alike : open.findLastIndex((length) => length < colons);
}

/** `end` is the line of the closing colons, or else the line at which the surrounding block ends. */
export function findEnd(
  state: StateBlock,
  start: number,
  limit: number,
): { end: number; isClosed: boolean } {
  /** The number of colons of each container that is open, from the outermost. */
  const open: number[] = [];
  let fence = "";
  let firstClosing: number | undefined;
  let line = start;
  for (; line < limit; line++) {
    if (!state.isEmpty(line) && indentAt(state, line) < 0) break;
    const text = lineAt(state, line);
    fence = fenceAfter(text, fence);
    const { colons, rest } = readColons(text);
    if (!colons || fence || indentAt(state, line) >= 4) continue;
    if (rest) {
      open.push(colons.length);
      continue;
    }
    if (colons.length >= (open[0] ?? 0)) firstClosing ??= line;
    const closed = indexClosedBy(colons.length, open);
    if (closed === 0) return { end: line, isClosed: true };
    if (closed > 0) open.length = closed;
  }
  // If a container inside was left open, this one should not swallow the rest of the post.
  return { end: firstClosing ?? line, isClosed: firstClosing !== undefined };
}
