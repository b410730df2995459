// Where an import may lead: to an alias, to another site, and never out of the project.
import { isBuiltin } from "node:module";
import path from "node:path";
import type { Plugin } from "rollup";
import { fileOf, isFile, isPackage, projectPath, RELATIVE } from "../files.ts";
import { lineOfImport } from "../problems.ts";
import type { Run } from "../run.ts";
import type { Tsconfigs } from "../tsconfigs.ts";

const REMOTE = /^(https?:|data:|\/\/)/i;
const CODE = /\.([cm]?[jt]sx?|json)(\?commonjs.*)?$/;
const STUB = "\0node-stub";

/** As under Vite, a leading slash means public/ or the project's root. */
export const fromRoot = (name: string): string[] =>
  ["public", "."].map((folder) => path.resolve(path.join(folder, name)));

export function resolve(run: Run, tsconfigs: Tsconfigs): Plugin {
  function elsewhere(name: string, importer: string): string[] {
    if (RELATIVE.test(name)) return [];
    const aliases = tsconfigs.aliases(name, importer);
    return name.startsWith("/") ? [...aliases, ...fromRoot(name)] : aliases;
  }

  return {
    name: "resolve",
    async resolveId(source, importer, options) {
      // node-resolve shows each result to the other plugins once more.
      const isRepeat = options.custom?.["node-resolve"]?.resolved;
      if (!importer || isRepeat || [source, importer].some((id) => id.startsWith("\0"))) return;
      const file = projectPath(fileOf(importer));

      if (REMOTE.test(source)) {
        run.uses.push({ directive: "script-src", source, file, line: lineOfImport(file, source) });
        return { id: source, external: "absolute" };
      }
      const name = fileOf(source);
      const candidates = elsewhere(name, importer).map((path) => path + source.slice(name.length));
      for (const candidate of [...candidates, source]) {
        const found = await this.resolve(candidate, importer, { ...options, skipSelf: true });
        if (!found) continue;
        const target = fileOf(found.id);
        if (found.external || !isFile(target)) return found;
        const refusal = run.settings.refusalOf(target, CODE.test(found.id) ? "import" : "copy");
        if (!refusal) return found;
        run.fail(file, lineOfImport(file, name), `"${name}" ${refusal}`);
        return { id: `refused:${source}`, external: true };
      }
    },
  };
}

/** A package that also runs in Node asks for Node's modules behind a condition. It gets empty ones. */
export function nodeStubs(): Plugin {
  const stubFor = (source: unknown, importer = ""): string | undefined =>
    typeof source === "string" && isBuiltin(source) && isPackage(importer) ? STUB : undefined;
  return {
    name: "node-stubs",
    resolveId: {
      order: "post",
      handler: (source, importer, { custom }) =>
        custom?.["node-resolve"]?.isRequire ? stubFor(source, importer) : undefined,
    },
    async resolveDynamicImport(source, importer) {
      const stub = stubFor(source, importer);
      return stub && ((await this.resolve(String(source), importer)) ?? stub);
    },
    load: (id) => (id === STUB ? "export default {};" : undefined),
  };
}
