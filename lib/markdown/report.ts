// Reporting from inside markdown-it, with the file and the line that the writer's editor shows.
import fs from "node:fs";
import { type Problem, report } from "../report/problems.ts";
import { decode } from "../shared/decode.ts";
import { isFile } from "../shared/files.ts";
import { fileOf, lineInFile } from "../shikier/markdown/lines.ts";

/** Here `line` counts from zero in the text that markdown-it parsed, as a token's `map` does. */
export type ReportInPage = (problem: Omit<Problem, "file">) => void;

const readSource = (file: string): string | undefined =>
  isFile(file) ? decode(fs.readFileSync(file)).text : undefined;

/** `env` is markdown-it's environment. Nothing is reported for text that is no page's. */
export function reporterFor(env: object): ReportInPage {
  const file = fileOf(env);
  return (problem) => {
    if (!file) return;
    const placed: Problem = { ...problem, file };
    if (problem.line !== undefined)
      placed.line = lineInFile(env, problem.line, () => readSource(file));
    report(placed);
  };
}
