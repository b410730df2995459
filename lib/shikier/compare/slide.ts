// A run of added lines can slide down if its first line equals the line below it, and the diff stays
// as short. The same holds for removed lines. This picks the place that reads best, so that an added
// function starts at its own "/**". The method is git's indent heuristic, by Michael Haggerty.

/** The changed lines from `start` up to, but not including, `end`. */
interface Run {
  start: number;
  end: number;
  /** The number of unchanged lines above it, which says where it lies in the other version. */
  keptAbove: number;
}

/** How bad it is to cut the text at some place. Less is better in both. */
interface Cost {
  indent: number;
  penalty: number;
}

/** Git's weights, which were fitted to diffs that people had rated. */
const PENALTY = {
  startOfFile: 1,
  endOfFile: 21,
  blankLineAbove: -30,
  blankLineBelow: -24,
  indent: -4,
  indentAtBlankLine: 10,
  outdentBeforeBlock: 24,
  outdent: 23,
  outdentAtBlankLine: 17,
  deeperCut: 60,
};
const MAX_SLIDE = 100;
const MAX_BLANK_LINES = 20;
/** The indent of a blank line, and of one beyond the text. */
const NO_INDENT = -1;

const indentOf = (text = ""): number => text.replaceAll("\t", " ".repeat(8)).search(/\S/);

/** Counts the blank lines from `from` in one direction, and gives the indent of the line after them. */
function scan(lines: string[], from: number, step: 1 | -1): { blanks: number; indent: number } {
  let blanks = 0;
  while (blanks < MAX_BLANK_LINES && lines[from + blanks * step]?.trim() === "") blanks++;
  return { blanks, indent: indentOf(lines[from + blanks * step]) };
}

function costOfCutAbove(lines: string[], index: number): Cost {
  const above = scan(lines, index - 1, -1);
  const below = scan(lines, index, 1);
  const isAtEnd = index === lines.length;
  const blanksBelow = isAtEnd ? 1 : below.blanks;
  const isAtBlank = above.blanks + blanksBelow > 0;

  let penalty = above.blanks * PENALTY.blankLineAbove + blanksBelow * PENALTY.blankLineBelow;
  if (index === 0) penalty += PENALTY.startOfFile;
  if (isAtEnd) penalty += PENALTY.endOfFile;

  const step = [above.indent, below.indent].includes(NO_INDENT) ? 0 : below.indent - above.indent;
  if (step > 0) {
    penalty += isAtBlank ? PENALTY.indentAtBlankLine : PENALTY.indent;
  } else if (step < 0 && isAtBlank) {
    penalty += PENALTY.outdentAtBlankLine;
  } else if (step < 0) {
    const opensBlock = scan(lines, index + 1, 1).indent > below.indent;
    penalty += opensBlock ? PENALTY.outdentBeforeBlock : PENALTY.outdent;
  }
  return { indent: below.indent, penalty };
}

/** Of the places where a run of `length` lines may end, gives the best, and of equals the last. */
function bestEnd(lines: string[], length: number, ends: number[]): number {
  let best = { end: 0, indent: Infinity, penalty: Infinity };
  for (const end of ends) {
    const top = costOfCutAbove(lines, end - length);
    const bottom = costOfCutAbove(lines, end);
    const indent = top.indent + bottom.indent;
    const penalty = top.penalty + bottom.penalty;
    const forDepth = PENALTY.deeperCut * Math.sign(indent - best.indent);
    if (penalty + forDepth <= best.penalty) best = { end, indent, penalty };
  }
  return best.end;
}

/** The `keptAbove` of each run. */
function placesOfRuns(changed: boolean[]): Set<number> {
  const places = new Set<number>();
  let kept = 0;
  for (const isChanged of changed) {
    if (isChanged) places.add(kept);
    else kept++;
  }
  return places;
}

/** Moves the runs in `changed`, which has a flag for each of `lines`. */
export function slideRuns(lines: string[], changed: boolean[], changedInOther: boolean[]): void {
  const placesInOther = placesOfRuns(changedInOther);
  const run: Run = { start: 0, end: 0, keptAbove: 0 };

  /** Moves the run by one line if it can, and joins it with any run that it then touches. */
  function slide(step: 1 | -1): boolean {
    const leaving = step > 0 ? run.start : run.end - 1;
    const entering = step > 0 ? run.end : run.start - 1;
    if (lines[leaving] !== lines[entering]) return false;
    changed[leaving] = false;
    changed[entering] = true;
    run.start += step;
    run.end += step;
    run.keptAbove += step;
    while (changed[run.start - 1]) run.start--;
    while (changed[run.end]) run.end++;
    return true;
  }

  /** Leaves the run as low as it goes, and gives all the places that it can take. */
  function explore(): Run[] {
    const length = run.end - run.start;
    let canRise = true;
    while (canRise) canRise = slide(-1);
    const places = [{ ...run }];
    while (slide(1)) places.push({ ...run });
    const hasGrown = run.end - run.start > length;
    return hasGrown ? explore() : places;
  }

  while (run.start < lines.length) {
    while (changed[run.end]) run.end++;
    if (run.end > run.start) {
      const places = explore();
      const length = run.end - run.start;
      // Removed lines belong next to the lines that replace them.
      const facing = places.findLast(({ keptAbove }) => placesInOther.has(keptAbove));
      const nearest = places.slice(-Math.min(length + 2, MAX_SLIDE)).map(({ end }) => end);
      const end = facing?.end ?? bestEnd(lines, length, nearest);
      while (run.end > end) slide(-1);
    }
    run.keptAbove++;
    run.end++;
    run.start = run.end;
  }
}
