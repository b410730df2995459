// Where an import may lead: to an alias, to another site, and never out of the project.
import { isBuiltin } from "node:module";
import type { Plugin } from "rollup";
import { fileOf, fromRoot, isFile, isPackage, isVirtualId, projectPath } from "../files.ts";
import { lineOfImport } from "../problems.ts";
import type { Run } from "../run.ts";
import type { Tsconfigs } from "../tsconfigs.ts";

const REMOTE = /^(https?:|data:|\/\/)/i;
const CODE = /\.([cm]?[jt]sx?|json)(\?commonjs.*)?$/;
const STUB = "\0node-stub";
const FRAGMENT_WITHOUT_QUERY = /^([^?]+)(#[^/?]*)$/;

export function resolve(run: Run, tsconfigs: Tsconfigs): Plugin {
  /** What an import may mean, in the order to try. */
  function candidatesFor(source: string, importer: string): string[] {
    const name = fileOf(source);
    const query = source.slice(name.length);
    const rooted = name.startsWith("/") ? fromRoot(name) : [];
    const files = [...tsconfigs.aliases(name, importer), ...rooted];
    const candidates = [...files.map((file) => file + query), source];
    // If no file has the `#` in its name, it starts a fragment. An id keeps that after a `?`.
    const withFragment = source.replace(FRAGMENT_WITHOUT_QUERY, "$1?$2");
    if (withFragment === source) return candidates;
    return [...candidates, ...candidatesFor(withFragment, importer)];
  }

  return {
    name: "resolve",
    async resolveId(source, importer, options) {
      // node-resolve shows each result to the other plugins once more.
      const isRepeat = options.custom?.["node-resolve"]?.resolved;
      if (!importer || isRepeat || isVirtualId(source) || isVirtualId(importer)) return;
      const file = projectPath(fileOf(importer));

      if (REMOTE.test(source)) {
        run.uses.push({ directive: "script-src", source, file, line: lineOfImport(file, source) });
        return { id: source, external: "absolute" };
      }
      for (const candidate of candidatesFor(source, importer)) {
        const found = await this.resolve(candidate, importer, { ...options, skipSelf: true });
        if (!found) continue;
        const target = fileOf(found.id);
        if (found.external || !isFile(target)) return found;
        const refusal = run.settings.refusalOf(target, CODE.test(found.id) ? "import" : "copy");
        if (!refusal) return found;
        const name = fileOf(source);
        const line = lineOfImport(file, name);
        run.report({ severity: "error", file, line, message: `"${name}" ${refusal}` });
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
      if (!stub) return undefined;
      // An installed package may have the name of one of Node's modules, as `buffer` does.
      const installed = await this.resolve(String(source), importer);
      return installed ?? stub;
    },
    load: (id) => (id === STUB ? "export default {};" : undefined),
  };
}
