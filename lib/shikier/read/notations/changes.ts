// `changes`: the marks come from comparing the block with an earlier version of it.
import { indentMatters } from "../../colour/languages.ts";
import { diffManifest } from "../../compare/library.ts";
import { compareLines } from "../../compare/lines.ts";
import { MAX_CHANGED_LINES } from "../../limits.ts";
import type { Report } from "../../problems.ts";
import { isRemoved, type Line, toLine } from "../marks.ts";

/** Gives the block's own lines, with those that only the earlier version has between them. */
function mergeVersions(before: string[], after: Line[], language: string): Line[] | undefined {
  const texts = after.map(({ text }) => text);
  const rows = compareLines(before, texts, !indentMatters(language));
  return rows?.map((row) => {
    const oldText = row.before === undefined ? undefined : before[row.before];
    const newLine = row.after === undefined ? undefined : after[row.after];
    const line = newLine ?? toLine({ text: oldText ?? "", origin: 0 });
    if (row.before === undefined) line.classes.add("sh--add");
    else if (row.after === undefined) line.classes.add("sh--remove");
    else line.isReindented = line.text !== oldText && line.text.trim() !== "";
    return line;
  });
}

/**
 * A line that the writer marked as removed replaces the same line of the earlier version, and so
 * can give it a note. If there is no such line, it stays where it was typed.
 */
function restoreRemovedByHand(merged: Line[], typed: Line[]): Line[] {
  const computed = merged.filter(isRemoved);
  const linesAbove = new Map<Line | undefined, Line[]>();
  let waiting: Line[] = [];
  for (const line of typed) {
    if (!isRemoved(line)) {
      linesAbove.set(line, waiting);
      waiting = [];
      continue;
    }
    const index = computed.findIndex(({ text }) => text === line.text);
    if (index < 0) {
      waiting.push(line);
    } else {
      Object.assign(computed[index] as Line, line);
      computed.splice(index, 1);
    }
  }
  const restored = merged.flatMap((line) => [...(linesAbove.get(line) ?? []), line]);
  return [...restored, ...waiting];
}

/** A removed line in the midst of the writer's own fold does not split it. */
function joinFolds(lines: Line[]): void {
  for (const [index, line] of lines.entries()) {
    if (!isRemoved(line) || !lines[index - 1]?.collapsed) continue;
    const nextKept = lines.slice(index).find((next) => !isRemoved(next));
    if (nextKept?.collapsed) line.collapsed = true;
  }
}

/** `language` is Shiki's id. If the versions cannot be compared, the lines stay as they are. */
export function markChanges(
  before: string[],
  lines: Line[],
  language: string,
  report: Report,
): Line[] {
  if (!diffManifest()) {
    report({ severity: "error", message: `"changes" needs a package. Run "npm install diff".` });
    return lines;
  }
  const after = lines.filter((line) => !isRemoved(line));
  // An empty text has no lines, though it is split into one.
  const isEmpty = before.length === 1 && before[0] === "";
  const merged = mergeVersions(isEmpty ? [] : before, after, language);
  if (!merged) {
    const message = `Over ${MAX_CHANGED_LINES.toLocaleString("en")} lines differ from the earlier version, so the block is shown without its changes. Compare smaller parts, or remove "changes".`;
    report({ severity: "warning", message });
    return lines;
  }
  const shown = restoreRemovedByHand(merged, lines);
  joinFolds(shown);
  return shown;
}
