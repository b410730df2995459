// Runs Twoslash and TypeScript. They take long to load, so only a block that is not cached loads them.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type { NodeError, TwoslashReturn } from "twoslash";
import type { CompilerOptions } from "typescript";

export interface Compiled extends Pick<TwoslashReturn, "code" | "nodes" | "meta"> {
  /** These include errors in code that was cut. Positions count in the uncut source. */
  errors: Pick<NodeError, "start" | "code" | "text">[];
  /** The project's files that the compiler has read so far, which it reads only once. */
  imported: string[];
}

/** Throws if the block's notation is wrong. */
export type Compiler = (code: string, extension: string) => Compiled;

/** `// @log: text` and the like, as in Shiki's Twoslash. */
const REMARK_TAGS = ["annotate", "log", "warn", "error"];
const IMPORTED_NAME = /(?<=\b(?:from|import)\s*\(?\s*["'])[\w:/]+(?=["'])/g;
const NODE_GLOBAL =
  /["']node:|\b(process\.|Buffer\b|__(dir|file)name\b|require\(|NodeJS\.|import\.meta\.(dir|file)name\b)/;

/** Node's types are slow to read, and change what `setTimeout` gives in a browser's code. */
function usesNode(source: string): boolean {
  const importedNames = source.match(IMPORTED_NAME) ?? [];
  return NODE_GLOBAL.test(source) || importedNames.some((name) => isBuiltin(name));
}

export function startCompiler(): Compiler {
  const require = createRequire(import.meta.url);
  const { createTwoslasher } = require("twoslash/core") as typeof import("twoslash/core");
  const typescript = require("typescript") as typeof import("typescript");
  const { JsxEmit, ModuleResolutionKind, sys } = typescript;
  const imported = new Set<string>();
  function readFile(file: string, encoding?: string): string | undefined {
    if (!file.includes("/node_modules/")) imported.add(path.relative(".", file));
    return sys.readFile(file, encoding);
  }
  const compilerOptions: CompilerOptions = {
    moduleResolution: ModuleResolutionKind.Bundler,
    rewriteRelativeImportExtensions: true,
    jsx: JsxEmit.ReactJSX,
  };
  const twoslasher = createTwoslasher({
    // The cast is for the `default` that only an import of TypeScript has.
    tsModule: { ...typescript, sys: { ...sys, readFile } } as never,
    vfsRoot: process.cwd(),
    compilerOptions,
    customTags: REMARK_TAGS,
    // check.ts validates the errors itself, so that it can name their lines.
    handbookOptions: { noErrorValidation: true },
  });

  return (source, extension) => {
    const errors: Compiled["errors"] = [];
    const loadsNodeTypes = usesNode(source) && fs.existsSync("node_modules/@types/node");
    try {
      const { code, nodes, meta } = twoslasher(source, extension, {
        compilerOptions: loadsNodeTypes ? { types: ["node"] } : {},
        filterNode(node) {
          if (node.type === "error") errors.push({ ...node });
          return true;
        },
      });
      return { code, nodes, meta, errors, imported: [...imported] };
    } catch (error) {
      // Twoslash has left this block's files behind, where the next block would see them.
      twoslasher.getCacheMap()?.clear();
      throw error;
    }
  };
}
