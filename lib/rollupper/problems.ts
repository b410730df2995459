// The shape of a problem, and how one is made from another tool's error.
import { isBuiltin } from "node:module";
import path from "node:path";
import type { RollupLog } from "rollup";
import { fileOf, isFile, projectPath, readText } from "./files.ts";

export interface Problem {
  severity: "error" | "warning";
  file: string;
  line: number;
  message: string;
}

export const WASM_ADVICE =
  'WebAssembly has no exports here if the build cannot read it or find its imports. Then write import init from "./a.wasm?init", and call init(imports).';

const COMMENT_LINE = /^\s*(\/\/|\/?\*)/;
const ROLLUP_PLACE = /^(\[plugin [^\]]+\] )?(\S+ \(\d+:\d+\): )?/;
const SCRIPT_FILE = /\.([cm]?[jt]sx?|json)$/;

export function printOrThrow({ severity, file, line, message }: Problem): void {
  const text = `${file}:${line}: ${message}`;
  if (severity === "error") throw Object.assign(new Error(text), { skipOriginalStack: true });
  console.warn(text);
}

/** The same problem, with paths from the project's root in place of this machine's. */
export function inProject(problem: Problem): Problem {
  const message = problem.message.replaceAll(process.cwd() + path.sep, "");
  return { ...problem, file: projectPath(problem.file), message };
}

/** The first line outside a comment that holds one of the texts, or else line 1. */
export function lineOfText(file: string, ...texts: string[]): number {
  const lines = isFile(file) ? readText(file).split("\n") : [];
  const isMatch = (line: string): boolean =>
    !COMMENT_LINE.test(line) && texts.some((text) => line.includes(text));
  return Math.max(lines.findIndex(isMatch), 0) + 1;
}

/** Rollup's hooks are not told where an import stands, so its name is looked up. */
export function lineOfImport(file: string, name: string): number {
  const mentions = ['"', "'", "`", "("].map((opening) => opening + name);
  return lineOfText(file, ...mentions);
}

/** The message and place of an error from Rollup or from esbuild. */
export function describe(
  log: RollupLog & { errors?: { text: string; location?: { line: number } }[] },
  fallback: string,
): Omit<Problem, "severity"> {
  const file = projectPath(fileOf(log.loc?.file ?? log.id ?? fallback));
  const { code, exporter } = log;
  if (code === "UNRESOLVED_IMPORT" && exporter) {
    const message = isBuiltin(exporter)
      ? `The import "${exporter}" is part of Node, and a browser does not have it. Remove it, or use a package made for browsers.`
      : `The import "${exporter}" cannot be found. Fix the path, or install the package with npm.`;
    return { file, line: lineOfImport(file, exporter), message };
  }
  if (code === "MISSING_EXPORT" && exporter?.endsWith(".wasm")) {
    const message = `"${log.binding}" is not among the exports of ${path.basename(exporter)}. Fix the name. ${WASM_ADVICE}`;
    return { file, line: lineOfText(file, path.basename(exporter)), message };
  }
  if (code === "PARSE_ERROR" && !SCRIPT_FILE.test(file)) {
    const message = `This file is imported, but is no script. Add ?raw to the import for its text or ?url for its address, or add a Rollup plugin that reads it.`;
    return { file, line: 1, message };
  }
  const [first] = log.errors ?? [];
  // Rollup puts the file before its message, and the CommonJS plugin puts it after.
  const text = first?.text ?? log.message.replace(ROLLUP_PLACE, "").replace(` in ${log.id}`, "");
  return {
    file,
    line: first?.location?.line ?? log.loc?.line ?? 1,
    message: `The script has an error: ${text}`,
  };
}
