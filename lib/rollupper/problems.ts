import fs from "node:fs";
import type { RollupLog } from "rollup";
import { projectPath } from "./entries.ts";

export interface Problem {
  severity: "error" | "warning";
  file: string;
  line: number;
  message: string;
}

export function printOrThrow({ severity, file, line, message }: Problem): void {
  const text = `${file}:${line}: ${message}`;
  if (severity === "error") throw Object.assign(new Error(text), { skipOriginalStack: true });
  console.warn(text);
}

/** The message and place of an error from Rollup or from esbuild. */
export function describe(
  log: RollupLog & { errors?: { text: string; location?: { line: number } }[] },
  fallback: string,
): Omit<Problem, "severity"> {
  const id = log.loc?.file ?? log.id ?? fallback;
  const file = projectPath(id.replace(/^\0|\?.*$/g, ""));
  if (log.code === "UNRESOLVED_IMPORT" && log.exporter) {
    const { exporter } = log;
    const lines = fs.existsSync(file) ? fs.readFileSync(file, "utf8").split("\n") : [];
    const index = lines.findIndex((line) =>
      [`"${exporter}"`, `'${exporter}'`].some((quoted) => line.includes(quoted)),
    );
    const message = `The import "${exporter}" cannot be found. Mend the path, or install the package with npm.`;
    return { file, line: Math.max(index, 0) + 1, message };
  }
  const [first] = log.errors ?? [];
  const text = first?.text ?? log.message.replace(/^\S+ \(\d+:\d+\): /, "");
  return {
    file,
    line: first?.location?.line ?? log.loc?.line ?? 1,
    message: `The script has a fault: ${text}`,
  };
}
