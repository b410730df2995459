export interface Problem {
  severity: "error" | "warning";
  file: string;
  line: number;
  message: string;
}

/** How a parser speaks up. The caller knows the file and the line. */
export type Complain = (severity: Problem["severity"], message: string) => void;

/** A problem in a block. Line 0 is the opening fence. */
export type BlockProblem = Omit<Problem, "file">;

/** Gives a `Complain` for each line of code, counted from zero. Line -1 is the fence. */
export const collectIn =
  (problems: BlockProblem[]) =>
  (index: number): Complain =>
  (severity, message) =>
    void problems.push({ severity, message, line: index + 1 });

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
