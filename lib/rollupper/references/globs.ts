// `import.meta.glob("./steps/*.ts")`, with Vite's options.
import path from "node:path";
import { projectPath, RELATIVE, relativeName } from "../files.ts";
import { callOf, valueOf, type Placed } from "../syntax.ts";
import { escapeGlob, findFiles, findFolder } from "./find.ts";
import { lazyImport, objectCode, type Script } from "./script.ts";

interface GlobOptions {
  eager?: boolean;
  import?: string;
  query?: string | Record<string, string>;
  /** The older way to ask for `?raw` or `?url`. */
  as?: string;
  base?: string;
  caseSensitive?: boolean;
  exhaustive?: boolean;
}

const OPTION_NAMES = ["eager", "import", "query", "as", "base", "caseSensitive", "exhaustive"];
const FIXED_FOLDERS = /^[^*?[{(]*\//;

function isOptions(value: unknown): value is GlobOptions {
  if (typeof value !== "object" || !value) return false;
  const fields = Object.entries(value);
  return fields.every(([name, field]) => OPTION_NAMES.includes(name) && field !== undefined);
}

/** The same pattern from the project's root, where `!**` can reach every match. */
function fromProjectRoot(pattern: unknown, base: string, script: Script): string | undefined {
  if (typeof pattern !== "string") return undefined;
  const join = (folder: string, rest: string): string =>
    path.posix.join(escapeGlob(projectPath(folder)), rest);

  if (pattern.startsWith("!**")) return pattern;
  if (pattern.startsWith("!")) {
    const excluded = pattern.slice(1);
    return `!${fromProjectRoot(excluded, base, script) ?? join(base, excluded)}`;
  }
  if (RELATIVE.test(pattern)) return join(base, pattern);
  if (pattern.startsWith("/")) return pattern.slice(1);
  const [alias = ""] = FIXED_FOLDERS.exec(pattern) ?? [];
  const folder = findFolder(alias, script);
  return folder && join(folder, pattern.slice(alias.length));
}

/** The code that gives one file's module, or a function that loads it. */
function importCode(name: string, options: GlobOptions, script: Script): string {
  const { eager, as, query = as ?? "" } = options;
  const binding = options.import ?? (as === "raw" || as === "url" ? "default" : "*");
  const search = typeof query === "string" ? query : String(new URLSearchParams(query));
  const source = search ? name + search.replace(/^\??/, "?") : name;
  if (eager) return script.addImport(source, binding);
  if (binding === "*") return lazyImport(source);
  return `${lazyImport(source)}.then((module) => module[${JSON.stringify(binding)}])`;
}

export function rewriteGlob(node: Placed, script: Script): void {
  const { name, args } = callOf(node);
  if (name !== "import.meta.glob") return;

  const options = args[1] ? valueOf(args[1]) : {};
  if (!isOptions(options)) {
    const message = `Write the options of import.meta.glob out, with no variables. They are ${OPTION_NAMES.join(", ")}.`;
    script.run.report({ severity: "error", ...script.placeOf(node), message });
    return;
  }
  const base = path.join(options.base?.startsWith("/") ? "." : script.folder, options.base ?? "");
  const typed = [valueOf(args[0])].flat();
  const patterns = typed.map((pattern) => fromProjectRoot(pattern, base, script));
  if (!patterns.every((pattern) => pattern !== undefined)) {
    const message =
      "Give import.meta.glob patterns in quotes that start with ./, ../, / or an alias.";
    script.run.report({ severity: "error", ...script.placeOf(node), message });
    return;
  }

  const files = findFiles(node, script, { ...options, folder: process.cwd(), patterns }) ?? [];
  const hasRelativeKeys =
    Boolean(options.base) || typed.every((pattern) => /^[.!]/.test(String(pattern)));
  const fields = new Map<string, string>();
  for (const file of files) {
    const key = hasRelativeKeys ? relativeName(base, file) : `/${file}`;
    fields.set(key, importCode(relativeName(script.folder, file), options, script));
  }
  // Bare parentheses would be read as a call if the line before has no semicolon, hence `Object.assign`.
  script.text.update(node.start, node.end, `Object.assign(${objectCode(fields)})`);
}
