// What a CSS module gives to the script that imports it. Lightning CSS renames the classes, but
// follows `composes` for one step only and does not know `:export`.
import type { CSSModuleExports, CSSModulesConfig } from "lightningcss";
import { lineAt, require } from "../files.ts";
import type { Problem } from "../problems.ts";
import { toSpaces, withoutComments } from "./unsupported.ts";

interface CssModule {
  source: string;
  names: CSSModuleExports;
  /** What its `:export` blocks hold. */
  values: Record<string, string>;
  /** The names in its `@import` rules. */
  imports: string[];
}

interface Host {
  findFile(name: string, from: string): string | undefined;
  report(problem: Problem): void;
}

const { transform }: typeof import("lightningcss") = require("lightningcss");

/** As under Vite, only classes, ids and keyframes are renamed. Other files and scripts use the rest. */
export const RENAMING: CSSModulesConfig = { grid: false, container: false, customIdents: false };

const EXPORT_BLOCK = /(?<=^|[\s};]):export\s*\{([^}]*)\}/g;
const DECLARATION = /([\w-]+)\s*:((?:"[^"]*"|'[^']*'|[^;])*)/g;

export class CssModules {
  readonly #host: Host;
  readonly #modules = new Map<string, CssModule>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** Notes what a file exports, and returns its text without the `:export` blocks. */
  add(file: string, text: string): string {
    const values: Record<string, string> = {};
    const source = withoutComments(text).replace(EXPORT_BLOCK, (block, body: string) => {
      for (const [, name = "", value = ""] of body.matchAll(DECLARATION))
        values[name] = value.trim();
      return toSpaces(block);
    });
    const imports: string[] = [];
    const { exports } = transform({
      filename: file,
      projectRoot: process.cwd(),
      code: Buffer.from(source),
      cssModules: RENAMING,
      errorRecovery: true,
      visitor: {
        Rule: {
          import(rule) {
            imports.push(rule.value.url);
          },
        },
      },
    });
    this.#modules.set(file, { source, names: exports ?? {}, values, imports });
    return source;
  }

  /** A file and all that it brings in with `@import`, whose classes count as its own. */
  #withImports(file: string): Map<string, CssModule> {
    const found = new Map<string, CssModule>();
    const visit = (next: string | undefined): void => {
      if (!next || found.has(next)) return;
      const module = this.#modules.get(next);
      if (!module) return;
      found.set(next, module);
      for (const name of module.imports) visit(this.#host.findFile(name, next));
    };
    visit(file);
    return found;
  }

  /** Adds the generated names of a class, and those of all that it composes, to `found`. */
  #collect(file: string, className: string, found: Set<string>): void {
    for (const [owner, { names }] of this.#withImports(file)) {
      if (!Object.hasOwn(names, className)) continue;
      const { name, composes } = names[className] as CSSModuleExports[string];
      if (found.has(name)) continue;
      found.add(name);
      for (const other of composes) {
        if (other.type === "global") {
          found.add(other.name);
        } else if (other.type === "local") {
          // A local class is listed by its generated name, which is a prefix and then the typed one.
          const prefixLength = name.length - className.length;
          this.#compose(owner, owner, other.name.slice(prefixLength), found);
        } else {
          const from = this.#host.findFile(other.specifier, owner);
          this.#compose(owner, from, other.name, found);
        }
      }
    }
  }

  /** Follows a `composes` in `file` to the class that it names in the file `from`. */
  #compose(file: string, from: string | undefined, className: string, found: Set<string>): void {
    // A file that cannot be found has been reported already.
    if (!from) return;
    const modules = [...this.#withImports(from).values()];
    if (modules.some(({ names }) => Object.hasOwn(names, className))) {
      this.#collect(from, className, found);
      return;
    }
    const source = this.#modules.get(file)?.source ?? "";
    const rules = [...source.matchAll(/composes\s*:[^;}]*/g)];
    const rule = rules.find(([text]) => text.split(/[\s:]+/).includes(className));
    const line = lineAt(source, rule?.index ?? 0);
    const message = `There is no class "${className}" to compose. Fix the name, or add "from global".`;
    this.#host.report({ severity: "error", file, line, message });
  }

  exportsOf(file: string): Record<string, string> {
    const modules = [...this.#withImports(file).values()].reverse();
    const exports: Record<string, string> = {};
    // Lightning CSS lists the names in another order each time, which would change the bundle's hash.
    for (const className of modules.flatMap(({ names }) => Object.keys(names)).sort()) {
      const found = new Set<string>();
      this.#collect(file, className, found);
      exports[className] = [...found].join(" ");
    }
    return Object.assign(exports, ...modules.map(({ values }) => values));
  }
}
