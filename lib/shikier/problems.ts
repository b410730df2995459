export interface Problem {
  severity: "error" | "warning";
  file: string;
  line: number;
  message: string;
}

/** How a parser reports a problem. Its caller knows the file and the line. */
export type Report = (problem: Pick<Problem, "severity" | "message">) => void;

/** Gives the `Report` for a line of code, counted from zero, or for `FENCE_LINE`. */
export type ReportAt = (line: number) => Report;

/** The opening fence is the line before the first line of code. */
export const FENCE_LINE = -1;

/** A problem in a block. Line 0 is the opening fence. */
export type BlockProblem = Omit<Problem, "file">;

/** Adds whatever is reported to `problems`. */
export function collectIn(problems: BlockProblem[]): ReportAt {
  return function reportAt(line) {
    return ({ severity, message }) => problems.push({ severity, message, line: line + 1 });
  };
}

/** The default for a site with no report of its own: errors stop the build, warnings print once. */
export function printOrThrow(): (problem: Problem) => void {
  const printed = new Set<string>();
  return ({ severity, file, line, message }) => {
    const text = `${file}:${line}: ${message}`;
    if (severity === "error") throw Object.assign(new Error(text), { skipOriginalStack: true });
    if (!printed.has(message)) console.warn(text);
    printed.add(message);
  };
}

/**
 * Maps a line that Markdown saw (from zero) to the line in the writer's editor. Front matter and
 * template tags move lines, so the nth line with some text is matched with the nth in the file.
 */
export function lineFinder(rendered: string, original: string): (index: number) => number {
  const lines = rendered.split("\n");
  const inRendered = positionsByText(lines);
  const inOriginal = positionsByText(original.split(/\r?\n/));
  return (index) => {
    const text = lines[index] ?? "";
    const nth = inRendered.get(text)?.indexOf(index) ?? 0;
    const candidates = inOriginal.get(text) ?? [];
    return (candidates[nth] ?? candidates.at(-1) ?? index) + 1;
  };
}

function positionsByText(lines: string[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  for (const [index, text] of lines.entries()) {
    if (!positions.get(text)?.push(index)) positions.set(text, [index]);
  }
  return positions;
}
