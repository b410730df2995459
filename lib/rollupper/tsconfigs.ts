// Finds the tsconfig.json that governs a file.
import path from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { fileOf, isFile, isPackage, require } from "./files.ts";
import type { Run } from "./run.ts";

const {
  createFilesMatcher,
  createPathsMatcher,
  parseTsconfig,
}: typeof import("get-tsconfig") = require("get-tsconfig");

/** The places where one may stand, from a folder up to the project's root. */
function places(folder: string): string[] {
  const isLast = folder === process.cwd() || folder === path.dirname(folder);
  return [path.join(folder, "tsconfig.json"), ...(isLast ? [] : places(path.dirname(folder)))];
}

export class Tsconfigs {
  readonly #run: Run;
  readonly #parsed = new Map<string, TsConfigResult>();

  constructor(run: Run) {
    this.#run = run;
  }

  #read(file: string): TsConfigResult {
    const result = this.#parsed.get(file) ?? { path: file, config: {} };
    try {
      if (!this.#parsed.has(file)) result.config = parseTsconfig(file);
    } catch (error) {
      this.#run.fail(file, 1, `These settings cannot be read: ${(error as Error).message}`);
    }
    this.#parsed.set(file, result);
    return result;
  }

  of(id: string): TsConfigResult | undefined {
    if (!path.isAbsolute(id) || isPackage(id)) return undefined;
    const file = fileOf(id);
    const candidates = places(path.dirname(file));
    const found = candidates.find(isFile);
    const nearest = found ? this.#read(found) : undefined;
    // Vite's templates keep the settings in a second file, which the first one refers to.
    const referred = (nearest?.config.references ?? [])
      .map((reference) => path.resolve(path.dirname(found ?? ""), reference.path))
      .filter(isFile);
    this.#run.watch(id, [...candidates, ...referred]);
    const parts = referred.map((part) => this.#read(part));
    return parts.find((part) => createFilesMatcher(part)(file)) ?? nearest;
  }

  /** The files that `paths` makes of an import. */
  aliases(name: string, importer: string): string[] {
    const tsconfig = this.of(importer);
    return (tsconfig && createPathsMatcher(tsconfig)?.(name)) ?? [];
  }
}
