import type { Problem } from "./problems.ts";

const SHOWN_OF_A_KIND = 5;

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

const byPlace = (a: Problem, b: Problem): number =>
  a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;

export const formatProblems = (problems: Problem[]): string[] =>
  problems.toSorted(byPlace).map(({ file, line, message }) => `${file}:${line}: ${message}`);

/** Warnings that differ only in what they quote are of one kind. A big import shows a few of each. */
export function formatGrouped(warnings: Problem[]): string[] {
  const kinds = new Map<string, Problem[]>();
  for (const warning of warnings.toSorted(byPlace)) {
    const kind = warning.message.replace(/".*"|\d+/g, "");
    if (!kinds.get(kind)?.push(warning)) kinds.set(kind, [warning]);
  }
  return [...kinds.values()].flatMap((kind) => {
    const shown: Problem[] = [];
    for (const warning of kind) {
      const isNew = shown.every(({ message }) => message !== warning.message);
      if (isNew && shown.length < SHOWN_OF_A_KIND) shown.push(warning);
    }
    const hidden = kind.length - shown.length;
    const more = hidden
      ? [`  …and ${hidden} more of this kind. "npm run check" lists them all.`]
      : [];
    return [...formatProblems(shown), ...more];
  });
}

/** The text of an error that has come through Eleventy, which wraps each in another. */
export function explain(error: unknown): string {
  const { list, message, originalError, skipOriginalStack } = error as Record<string, unknown>;
  if (list ?? skipOriginalStack) return String(list ?? message);
  return originalError ? `${message}\n${explain(originalError)}` : String(message ?? error);
}

/** Eleventy prints what goes wrong in a build, but not what goes wrong before one. */
export const wasPrinted = (error: unknown): boolean =>
  Object.hasOwn(error as Error, "__errorAlreadyLogged");
