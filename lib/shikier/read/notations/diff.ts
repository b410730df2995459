// diff lang="js" and diff-js: a leading + or - marks the line, and is not part of the code.
import { lineClass, type Mark } from "../marks.ts";
import { type SourceLine, withoutStart } from "../source.ts";

const HUNK_OR_GIT_LINE =
  /^(@@ |\\ No newline|diff -|index [\da-f]+\.\.|(old|new|new file|deleted file) mode \d|similarity index \d|(rename|copy) (from|to) )/;
const GIT_FILE_NAME = /^(--- a\/|\+\+\+ b\/|(---|\+\+\+) \/dev\/null)/;
const STARTS_WITH_PREFIX = /^[ +-]/;
const SPACE_AFTER_PREFIX = /^.( |$)/;
const CLASSES: Record<string, string> = { "+": "add", "-": "remove" };

/** `--- x` may as well be the removed line `-- x`. Files' names come in a pair, before a hunk. */
function startsFileNames(texts: string[], index: number): boolean {
  if (!texts[index]?.startsWith("--- ") || !texts[index + 1]?.startsWith("+++ ")) return false;
  const after = texts[index + 2] ?? "";
  const before = texts[index - 1];
  const isAtTop = before === undefined || /^(diff|index) /.test(before);
  return isAtTop || after.startsWith("@@");
}

export function parseDiff(lines: SourceLine[]): { lines: SourceLine[]; marks: Mark[] } {
  const texts = lines.map(({ text }) => text);
  const isHeader = texts.map(
    (text, index) =>
      HUNK_OR_GIT_LINE.test(text) ||
      GIT_FILE_NAME.test(text) ||
      startsFileNames(texts, index) ||
      startsFileNames(texts, index - 1),
  );
  const code = texts.filter((text, index) => text.trim() && !isHeader[index]);
  // Diffs that are typed by hand often leave out the first column, or add a space after it.
  const hasColumn = code.every((text) => STARTS_WITH_PREFIX.test(text));
  const hasSpace = hasColumn && code.every((text) => SPACE_AFTER_PREFIX.test(text));
  const width = hasSpace ? 2 : 1;

  const marks: Mark[] = [];
  const shown: SourceLine[] = [];
  for (const [index, line] of lines.entries()) {
    if (isHeader[index]) {
      shown.push(line);
      continue;
    }
    const change = CLASSES[line.text.charAt(0)];
    if (change) marks.push({ effect: lineClass(change), from: index, to: index });
    shown.push(change || hasColumn ? withoutStart(line, width) : line);
  }
  return { lines: shown, marks };
}
