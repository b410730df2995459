// `?worker` and `?sharedworker`. A worker has no page to share chunks with, so it is bundled apart.
import type { Plugin } from "rollup";
import { fileOf, isVirtualId, queryOf } from "../files.ts";
import type { Entry, Run } from "../run.ts";
import { virtualModule } from "./virtual.ts";

/** A worker without `type: "module"` can import nothing, and may call `importScripts`. */
export type WorkerFormat = "es" | "iife";

export function workers(
  run: Run,
  workerChain: string[],
  bundle: (file: string, format: WorkerFormat) => Promise<Entry | undefined>,
): Plugin {
  /** An expression for the worker's URL. */
  async function address(id: string): Promise<string> {
    const file = fileOf(id);
    if (file === workerChain.at(-1)) return "self.location.href";
    if (workerChain.includes(file)) {
      const message = `This worker is started by a worker that it starts, so neither can be named by its content. Start both from the page.`;
      run.report({ severity: "error", file, line: 1, message });
      return '""';
    }
    const entry = await bundle(file, queryOf(id).has("classic") ? "iife" : "es");
    run.watch(id, [...(entry?.changeTimes.keys() ?? [])]);
    return JSON.stringify(entry?.script ?? "");
  }

  return {
    name: "workers",
    async load(id) {
      const query = queryOf(id);
      if (isVirtualId(id) || (!query.has("worker") && !query.has("sharedworker"))) return null;
      const url = await address(id);
      if (query.has("url")) return virtualModule(`export default ${url};`);
      const kind = query.has("worker") ? "Worker" : "SharedWorker";
      return virtualModule(`export default function (options) {
        return new ${kind}(${url}, { type: "module", ...options });
      }`);
    },
    // Rollup's own `import.meta` for a classic script asks the document, and a worker has none.
    resolveImportMeta(property, { format }) {
      if (format !== "iife") return null;
      const meta = "({ url: self.location.href })";
      return property ? `${meta}.${property}` : meta;
    },
  };
}
