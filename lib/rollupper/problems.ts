import fs from "node:fs";
import { isBuiltin } from "node:module";
import type { RollupLog } from "rollup";
import { fileOf, isFile, projectPath } from "./files.ts";

export interface Problem {
  severity: "error" | "warning";
  file: string;
  line: number;
  message: string;
}

const COMMENT_LINE = /^\s*(\/\/|\/?\*)/;
const ROLLUP_PLACE = /^(\[plugin [^\]]+\] )?(\S+ \(\d+:\d+\): )?/;
const SCRIPT_FILE = /\.([cm]?[jt]sx?|json)$/;

export function printOrThrow({ severity, file, line, message }: Problem): void {
  const text = `${file}:${line}: ${message}`;
  if (severity === "error") throw Object.assign(new Error(text), { skipOriginalStack: true });
  console.warn(text);
}

/** Rollup's hooks are not told where an import stands, so its name is looked up. */
export function lineOfImport(file: string, name: string): number {
  const lines = isFile(file) ? fs.readFileSync(file, "utf8").split("\n") : [];
  const mentions = ['"', "'", "`", "("].map((opening) => opening + name);
  const isImport = (line: string): boolean =>
    !COMMENT_LINE.test(line) && mentions.some((mention) => line.includes(mention));
  return Math.max(lines.findIndex(isImport), 0) + 1;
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
  if (code === "PARSE_ERROR" && !SCRIPT_FILE.test(file)) {
    const message = `This file is imported, but is no script. Add ?raw to the import for its text or ?url for its address, or add a Rollup plugin that reads it.`;
    return { file, line: 1, message };
  }
  const [first] = log.errors ?? [];
  const text = first?.text ?? log.message.replace(ROLLUP_PLACE, "");
  return {
    file,
    line: first?.location?.line ?? log.loc?.line ?? 1,
    message: `The script has an error: ${text}`,
  };
}
