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

/**
 * The default for a site with no report of its own. An error stops the build. A warning is printed
 * at its first place only, since one unknown language may be in a hundred posts.
 */
export function printOrThrow(): (problem: Problem) => void {
  const printed = new Set<string>();
  return ({ severity, file, line, message }) => {
    const text = `${file}:${line}: ${message}`;
    if (severity === "error") throw Object.assign(new Error(text), { skipOriginalStack: true });
    if (!printed.has(message)) console.warn(text);
    printed.add(message);
  };
}
