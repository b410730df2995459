// Finds the files that a script names without importing them, and has them rewritten to imports.
import type { Plugin } from "rollup";
import { isVirtualId } from "../files.ts";
import type { Run } from "../run.ts";
import type { Tsconfigs } from "../tsconfigs.ts";

const MAY_NAME_FILES = /import\.meta\.(url|glob)\b|\bimport\([^)]*(\$\{|\+)/;

export function references(run: Run, tsconfigs: Tsconfigs): Plugin {
  return {
    name: "references",
    async transform(code, id) {
      if (isVirtualId(id) || id.endsWith(".json") || !MAY_NAME_FILES.test(code)) return null;
      const { rewrite } = await import("../references/index.ts");
      return rewrite({ code, id, context: this, run, tsconfigs });
    },
  };
}
