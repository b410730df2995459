// Modules that the build writes in place of a file that is no script.
import type { SourceDescription } from "rollup";

/** Such a module has no source map. Making it may add files to the bundle, so it is never cached. */
export const virtualModule = (code: string): SourceDescription => ({
  code,
  map: { mappings: "" },
  meta: { isVirtual: true },
});

export const exporting = (value: unknown): SourceDescription =>
  virtualModule(`export default ${JSON.stringify(value)};`);
