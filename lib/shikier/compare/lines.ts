// Matches the lines of two versions.
import { MAX_CHANGED_LINES } from "../limits.ts";
import { type Edits, findEdits } from "./library.ts";
import { slideRuns } from "./slide.ts";

/** One line of a diff, by its index in each version that has it. */
export interface Row {
  before?: number;
  after?: number;
}

const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

const isKept = ({ before, after }: Row): boolean => before !== undefined && after !== undefined;
const indexesIn = (rows: Row[], version: keyof Row): number[] =>
  rows.flatMap((row) => row[version] ?? []);

/** Where lines are replaced, the removed ones come first. */
function toRows({ removed, added }: Edits): Row[] {
  const rows: Row[] = [];
  let before = 0;
  let after = 0;
  while (before < removed.length || after < added.length) {
    if (removed[before]) rows.push({ before: before++ });
    else if (added[after]) rows.push({ after: after++ });
    else rows.push({ before: before++, after: after++ });
  }
  return rows;
}

/** Splits the rows at each kept line that has a word. Braces and blank lines often match by chance. */
function changedRegions(rows: Row[], after: string[]): Row[][] {
  const regions: Row[][] = [[]];
  for (const row of rows) {
    const isBoundary = isKept(row) && LETTER_OR_DIGIT.test(after[row.after as number] as string);
    if (isBoundary) regions.push([]);
    else regions.at(-1)?.push(row);
  }
  return regions.filter((region) => !region.every(isKept));
}

/** Leaves out the kept lines at a region's ends that lie further left than any change, as outer braces do. */
function withoutOuterLines(region: Row[], before: string[], after: string[]): Row[] {
  function indentOf(row: Row): number {
    const text = row.after === undefined ? before[row.before as number] : after[row.after];
    return (text as string).search(/\S/);
  }
  const changedIndents = region.filter((row) => !isKept(row)).map(indentOf);
  const leftmost = Math.min(...changedIndents.filter((indent) => indent >= 0));
  const isInner = (row: Row): boolean => !isKept(row) || indentOf(row) >= leftmost;
  return region.slice(region.findIndex(isInner), region.findLastIndex(isInner) + 1);
}

/**
 * Compares each changed region again, without indents. Doing that for the whole text would match the
 * closing braces of unrelated blocks.
 */
function keepReindented(edits: Edits, before: string[], after: string[]): void {
  for (const rows of changedRegions(toRows(edits), after)) {
    const region = withoutOuterLines(rows, before, after);
    const oldIndexes = indexesIn(region, "before");
    const newIndexes = indexesIn(region, "after");
    const oldTexts = oldIndexes.map((index) => (before[index] as string).trimStart());
    const newTexts = newIndexes.map((index) => (after[index] as string).trimStart());
    const loose = findEdits(oldTexts, newTexts, MAX_CHANGED_LINES);
    if (!loose) continue;
    const keepsWords = newTexts.some((text, at) => !loose.added[at] && LETTER_OR_DIGIT.test(text));
    if (!keepsWords) continue;
    for (const [at, index] of oldIndexes.entries())
      edits.removed[index] = loose.removed[at] ?? false;
    for (const [at, index] of newIndexes.entries()) edits.added[index] = loose.added[at] ?? false;
  }
}

/** Gives nothing if too many lines differ. With `ignoresIndent`, a kept line may have a new indent. */
export function compareLines(
  before: string[],
  after: string[],
  ignoresIndent: boolean,
): Row[] | undefined {
  const edits = findEdits(before, after, MAX_CHANGED_LINES);
  if (!edits) return undefined;
  if (ignoresIndent) keepReindented(edits, before, after);
  slideRuns(before, edits.removed, edits.added);
  slideRuns(after, edits.added, edits.removed);
  return toRows(edits);
}
