// A diff's lines, read from top to bottom, are no program: a removed "/*" would turn the new code into
// a comment. So each version is coloured by itself, and so is each hunk.
import { isAdded, isRemoved, type Line } from "../read/marks.ts";
import type { TokenLine } from "./grammars.ts";

export function tokenizeVersions(
  lines: Line[],
  tokenize: (texts: string[]) => TokenLine[],
): (TokenLine | undefined)[] {
  const hunks: Line[][] = [[]];
  for (const line of lines) {
    if (line.isHeader) hunks.push([]);
    else hunks.at(-1)?.push(line);
  }

  const tokens = new Map<Line, TokenLine | undefined>();
  for (const hunk of hunks) {
    const upToLastRemoved = hunk.slice(0, hunk.findLastIndex(isRemoved) + 1);
    const before = upToLastRemoved.filter((line) => !isAdded(line));
    const after = hunk.filter((line) => !isRemoved(line));
    // The new version comes last, so that it decides for the lines that both have.
    for (const version of [before, after]) {
      const tokenLines = tokenize(version.map(({ text }) => text));
      for (const [index, line] of version.entries()) tokens.set(line, tokenLines[index]);
    }
  }
  return lines.map((line) => tokens.get(line));
}
