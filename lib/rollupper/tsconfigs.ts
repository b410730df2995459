// Finds the tsconfig.json that governs a file.
import path from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { fileOf, foldersUpToRoot, isFile, isPackage, RELATIVE, require } from "./files.ts";
import type { Run } from "./run.ts";

type Host = Pick<Run, "report" | "watch">;

/** Most stylesheets name no alias, so the package is loaded only when it is needed. */
const library = (): typeof import("get-tsconfig") => require("get-tsconfig");

export class Tsconfigs {
  readonly #host: Host;
  readonly #parsed = new Map<string, TsConfigResult>();

  constructor(host: Host) {
    this.#host = host;
  }

  #read(file: string): TsConfigResult {
    const known = this.#parsed.get(file);
    if (known) return known;
    const result: TsConfigResult = { path: file, config: {} };
    try {
      result.config = library().parseTsconfig(file);
    } catch (error) {
      const message = `These settings cannot be read: ${(error as Error).message}`;
      this.#host.report({ severity: "error", file, line: 1, message });
    }
    this.#parsed.set(file, result);
    return result;
  }

  of(id: string): TsConfigResult | undefined {
    if (!path.isAbsolute(id) || isPackage(id)) return undefined;
    const file = fileOf(id);
    const folders = foldersUpToRoot(path.dirname(file));
    const candidates = folders.map((folder) => path.join(folder, "tsconfig.json"));
    const found = candidates.find(isFile);
    const nearest = found ? this.#read(found) : undefined;
    // Vite's templates keep the settings in a second file, which the first one refers to.
    const referred = (nearest?.config.references ?? [])
      .map((reference) => path.resolve(path.dirname(found ?? ""), reference.path))
      .filter(isFile);
    this.#host.watch(id, [...candidates, ...referred]);
    const parts = referred.map((part) => this.#read(part));
    // No tsconfig.json includes a stylesheet, so one goes with the scripts beside it.
    const script = file.replace(/\.css$/, ".ts");
    return parts.find((part) => library().createFilesMatcher(part)(script)) ?? nearest;
  }

  /** The files that `paths` makes of an import. */
  aliases(name: string, importer: string): string[] {
    if (RELATIVE.test(name)) return [];
    const tsconfig = this.of(importer);
    if (!tsconfig) return [];
    const matchPaths = library().createPathsMatcher(tsconfig);
    return matchPaths?.(name) ?? [];
  }
}
