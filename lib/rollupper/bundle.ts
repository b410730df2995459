// One Rollup run over the entries that pages have asked for, and one more for each worker.
import path from "node:path";
import type { OutputBundle, OutputOptions, Plugin, RollupLog, RollupOptions } from "rollup";
import { readChangeTimes } from "./change-times.ts";
import { fileOf, isPackage, publicPath, require } from "./files.ts";
import { reachable, sourcesOf, stylesOf } from "./graph.ts";
import { assets, scriptsWithQuery } from "./plugins/assets.ts";
import { compile } from "./plugins/compile.ts";
import { hashSources, minify } from "./plugins/output.ts";
import { references } from "./plugins/references.ts";
import { nodeStubs, resolve } from "./plugins/resolve.ts";
import { styles } from "./plugins/styles.ts";
import { uses } from "./plugins/uses.ts";
import { wasm } from "./plugins/wasm.ts";
import { workers, type WorkerFormat } from "./plugins/workers.ts";
import { describe, type Problem } from "./problems.ts";
import { type Bundle, type Entry, Run, type Settings } from "./run.ts";
import { Tsconfigs } from "./tsconfigs.ts";

interface Job {
  entries: string[];
  format: WorkerFormat;
  /** For a worker: its own file last, after those of the workers that start it. */
  workerChain: string[];
}

const { rollup }: typeof import("rollup") = require("rollup");
const {
  nodeResolve,
}: typeof import("@rollup/plugin-node-resolve") = require("@rollup/plugin-node-resolve");
const commonjs: () => Plugin = require("@rollup/plugin-commonjs");
const json: () => Plugin = require("@rollup/plugin-json");

/** For an import without an extension, in the order that Vite tries them. */
const EXTENSIONS = [".mjs", ".js", ".mts", ".ts", ".jsx", ".tsx", ".json"];
const HARMLESS_WARNINGS = [
  // This is a matter for the security policy.
  "EVAL",
  // React's "use client" means nothing here.
  "MODULE_LEVEL_DIRECTIVE",
  // It only says that the line of another message may be off.
  "SOURCEMAP_ERROR",
];

function plugins(run: Run, { workerChain }: Job): RollupOptions["plugins"] {
  const { options, isDevelopment } = run.settings;
  const tsconfigs = new Tsconfigs(run);
  return [
    hashSources(),
    options.plugins,
    resolve(run, tsconfigs),
    workers(run, workerChain, async (file, format) => {
      const job = { entries: [file], format, workerChain: [...workerChain, file] };
      return (await runRollup(run, job)).get(file);
    }),
    wasm(run),
    assets(run),
    styles(run, workerChain.length > 0),
    compile(run, tsconfigs),
    uses(run),
    references(run, tsconfigs),
    json(),
    nodeResolve({
      browser: true,
      extensions: EXTENSIONS,
      preferBuiltins: false,
      exportConditions: [isDevelopment ? "development" : "production"],
    }),
    commonjs(),
    scriptsWithQuery(),
    nodeStubs(),
  ];
}

function outputOptions({ options, isDevelopment }: Settings, { format }: Job): OutputOptions {
  // Rollup allows a list of outputs, but only one is made here.
  const given = (Array.isArray(options.output) ? options.output[0] : options.output) ?? {};
  return {
    sourcemap: true,
    sourcemapPathTransform: (source, map) =>
      `/${publicPath(path.resolve(path.dirname(map), source))}`,
    ...given,
    plugins: [given.plugins, !isDevelopment && minify(format)],
    // The script tags and their caching depend on these, so the writer's options cannot change them.
    format,
    file: undefined,
    dir: ".",
    preserveModules: false,
    entryFileNames: "[name]-[hash].js",
    chunkFileNames: "[name]-[hash].js",
    assetFileNames: "[name]-[hash][extname]",
    inlineDynamicImports: format === "iife",
    ...(format === "iife" && { name: "worker", manualChunks: undefined }),
  };
}

function logTo(run: Run): RollupOptions["onLog"] {
  const { onLog, onwarn } = run.settings.options;
  return (level, log, handle) => {
    const isAboutOwnCode = level === "warn" && log.id !== undefined && !isPackage(log.id);
    if (log.code === "UNRESOLVED_IMPORT") {
      // Rollup would leave an unknown import for the browser to fail on.
      run.report({ severity: "error", ...describe(log, "") });
    } else if (onLog) {
      onLog(level, log, handle);
    } else if (onwarn) {
      // Rollup's default handler calls the writer's `onwarn`.
      handle(level, log);
    } else if (isAboutOwnCode && !HARMLESS_WARNINGS.includes(log.code ?? "")) {
      run.report({ severity: "warning", ...describe(log, "") });
    }
  };
}

/** Names the entries to Rollup, and notes in `found` what became of each. */
function entryPoints(run: Run, job: Job, found: Map<string, Entry>): Plugin {
  const started = Date.now();
  const chunks = new Map<string, string>();
  const toUrl = (name: string): string => run.settings.base + name;
  const importsOf = (name: string, output: OutputBundle): string[] => {
    const file = output[name];
    return file?.type === "chunk" ? file.imports.filter((imported) => imported in output) : [];
  };
  return {
    name: "entry-points",
    buildStart() {
      for (const entry of job.entries) {
        const name = path.parse(entry).name.replace(/[^\w-]/g, "-");
        chunks.set(entry, this.emitFile({ type: "chunk", id: path.resolve(entry), name }));
      }
    },
    async generateBundle(_, output) {
      // What a plugin of the writer's watches may belong to any entry.
      const modules = new Set([...this.getModuleIds()].map(fileOf));
      const watched = this.getWatchFiles().filter((file) => !modules.has(fileOf(file)));
      for (const [entry, chunk] of chunks) {
        const name = this.getFileName(chunk);
        const id = (await this.resolve(path.resolve(entry)))?.id ?? "";
        const imports = reachable(name, (from) => importsOf(from, output)).slice(1);
        const sources = [...sourcesOf(id, this.getModuleInfo, run), ...watched];
        found.set(entry, {
          script: toUrl(name),
          imports: imports.map(toUrl),
          styles: stylesOf(id, this.getModuleInfo, run),
          changeTimes: readChangeTimes(sources, started),
        });
      }
    },
  };
}

async function runRollup(run: Run, job: Job): Promise<Bundle["entries"]> {
  const { options, isDevelopment, cache } = run.settings;
  const found: Bundle["entries"] = new Map();
  try {
    const build = await rollup({
      ...options,
      input: [],
      cache: isDevelopment && { modules: [...cache.values()] },
      plugins: [entryPoints(run, job, found), plugins(run, job)],
      onLog: logTo(run),
    });
    // Only packages are cached. The writer's files compile quickly, and depend on more than their text.
    for (const module of build.cache?.modules ?? [])
      if (isPackage(module.id) && !module.meta.isVirtual) cache.set(module.id, module);
    const { output } = await build.generate(outputOptions(run.settings, job));
    await build.close();
    for (const file of output)
      run.files.set(file.fileName, file.type === "chunk" ? file.code : file.source);
  } catch (error) {
    run.report({ severity: "error", ...describe(error as RollupLog, job.entries[0] ?? "") });
  }
  return found;
}

export async function bundle(
  entries: string[],
  settings: Settings,
  onProblem: (problem: Problem) => void,
): Promise<Bundle | undefined> {
  const run = new Run(settings);
  const found = await runRollup(run, { entries, format: "es", workerChain: [] });
  for (const use of run.uses) await settings.emit("script.uses", use);
  // A module that a page and a worker both import is read twice.
  const problems = new Map(run.problems.map((problem) => [JSON.stringify(problem), problem]));
  for (const problem of problems.values()) onProblem(problem);
  const hasFailed = run.problems.some(({ severity }) => severity === "error");
  return hasFailed ? undefined : { files: run.files, entries: found };
}
