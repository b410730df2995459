// diff lang="js" and diff-js: a leading + or - marks the line, and is not part of the code.
import { type Line, lineClass, type Mark, toLine } from "../marks.ts";
import { type SourceLine, withoutStart } from "../source.ts";
import { findHeaders, NUMBERED_HUNK } from "./git.ts";

const STARTS_WITH_PREFIX = /^[ +-]/;
const SPACE_AFTER_PREFIX = /^.( |$)/;
const CLASSES: Record<string, string> = { "+": "add", "-": "remove" };

export function parseDiff(lines: SourceLine[]): { lines: Line[]; marks: Mark[] } {
  const texts = lines.map(({ text }) => text);
  const isHeader = findHeaders(texts);
  const code = texts.filter((text, index) => text.trim() && !isHeader[index]);
  // Diffs that are typed by hand often leave out the first column, or add a space after it.
  const hasColumn = code.every((text) => STARTS_WITH_PREFIX.test(text));
  const isFromGit = texts.some((text) => NUMBERED_HUNK.test(text));
  const hasSpace = hasColumn && !isFromGit && code.every((text) => SPACE_AFTER_PREFIX.test(text));
  const width = hasSpace ? 2 : 1;

  const marks: Mark[] = [];
  const shown: Line[] = [];
  for (const [index, line] of lines.map(toLine).entries()) {
    if (isHeader[index]) {
      shown.push({ ...line, isHeader: true });
      continue;
    }
    const change = CLASSES[line.text.charAt(0)];
    if (change) marks.push({ effect: lineClass(change), from: index, to: index });
    // A writer may have put a bare "..." in place of some of git's lines.
    const isContext = isFromGit && line.text.startsWith(" ");
    shown.push(change || hasColumn || isContext ? withoutStart(line, width) : line);
  }
  return { lines: shown, marks };
}
