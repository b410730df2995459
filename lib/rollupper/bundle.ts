// One Rollup run over the entries that pages have asked for.
import { createRequire } from "node:module";
import path from "node:path";
import type { OutputChunk, Plugin, RollupLog, RollupOptions } from "rollup";
import { projectPath } from "./entries.ts";
import { hashSources, minify, typescript } from "./plugins.ts";
import { describe, type Problem } from "./problems.ts";

export interface BundleSettings {
  options: RollupOptions;
  minified: boolean;
  onProblem(problem: Problem): void;
}

export interface Bundle {
  files: Map<string, string | Uint8Array>;
  /** For each entry: its own file, then all that it imports statically. */
  scripts: Map<string, string[]>;
}

// tsx reads through every module that is imported, which for these takes a third of a second.
const require = createRequire(import.meta.url);
const { rollup }: typeof import("rollup") = require("rollup");
const {
  nodeResolve,
}: typeof import("@rollup/plugin-node-resolve") = require("@rollup/plugin-node-resolve");
const commonjs: () => Plugin = require("@rollup/plugin-commonjs");
const json: () => Plugin = require("@rollup/plugin-json");

const EXTENSIONS = [".ts", ".tsx", ".mts", ".mjs", ".js", ".json"];

/** Keeps this machine's folders out of source maps. */
const publicSourcePath = (source: string, map: string): string =>
  `/${projectPath(path.resolve(path.dirname(map), source)).replace(/^.*?(?=node_modules\/)/, "")}`;

export async function bundle(
  entries: string[],
  settings: BundleSettings,
): Promise<Bundle | undefined> {
  const { output: ownOutput, plugins: ownPlugins, ...ownInput } = settings.options;
  const output = [ownOutput ?? {}].flat()[0] ?? {};
  const problems: Problem[] = [];
  const references = new Map<string, string>();
  const names = new Map<string, string>();
  let result: Bundle | undefined;

  try {
    const build = await rollup({
      ...ownInput,
      input: [],
      plugins: [
        {
          name: "entries",
          buildStart() {
            for (const entry of entries) {
              const name = path.parse(entry).name.replace(/[^\w-]/g, "-");
              references.set(
                entry,
                this.emitFile({ type: "chunk", id: path.resolve(entry), name }),
              );
            }
          },
          generateBundle() {
            for (const [entry, reference] of references)
              names.set(entry, this.getFileName(reference));
          },
        },
        hashSources(),
        ownPlugins,
        typescript(),
        json(),
        nodeResolve({ browser: true, extensions: EXTENSIONS, preferBuiltins: false }),
        commonjs(),
      ],
      onLog(level, log, handle) {
        // Rollup would leave an unknown import for the browser to fail on.
        const severity = log.code === "UNRESOLVED_IMPORT" ? "error" : "warning";
        if (severity === "warning" && (ownInput.onLog ?? ownInput.onwarn)) {
          return ownInput.onLog ? ownInput.onLog(level, log, handle) : handle(level, log);
        }
        if (
          severity === "warning" &&
          (level !== "warn" || !log.id || log.id.includes("node_modules"))
        )
          return;
        problems.push({ severity, ...describe(log, "") });
      },
    });
    const generated = await build.generate({
      sourcemap: true,
      sourcemapPathTransform: publicSourcePath,
      ...output,
      plugins: [output.plugins, settings.minified && minify()],
      // The script tags and their caching depend on the rest, so the writer's options cannot change it.
      format: "es",
      file: undefined,
      dir: ".",
      inlineDynamicImports: false,
      preserveModules: false,
      chunkFileNames: "[name]-[hash].js",
      assetFileNames: "[name]-[hash][extname]",
    });
    await build.close();

    const chunks = new Map<string, OutputChunk>();
    const files: Bundle["files"] = new Map();
    for (const file of generated.output) {
      if (file.type === "chunk") chunks.set(file.fileName, file);
      files.set(file.fileName, file.type === "chunk" ? file.code : file.source);
    }
    result = {
      files,
      scripts: new Map([...names].map(([entry, name]) => [entry, withImports(name, chunks)])),
    };
  } catch (error) {
    problems.push({ severity: "error", ...describe(error as RollupLog, entries[0] ?? "") });
  }
  problems.forEach(settings.onProblem);
  return problems.some(({ severity }) => severity === "error") ? undefined : result;
}

function withImports(name: string, chunks: Map<string, OutputChunk>): string[] {
  const found = new Set([name]);
  // A Set's loop also visits what is added during it.
  for (const file of found) {
    for (const imported of chunks.get(file)?.imports ?? [])
      if (chunks.has(imported)) found.add(imported);
  }
  return [...found];
}
