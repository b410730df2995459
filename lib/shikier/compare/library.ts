// The `diff` package, loaded when a block first needs it. markdown-it cannot wait, so it is required.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** For each item of the two versions, whether the other version lacks it. */
export interface Edits {
  removed: boolean[];
  added: boolean[];
}

/** A bare site that compares no blocks need not install the package. It then has no manifest. */
export function diffManifest(): string | undefined {
  try {
    return require.resolve("diff/package.json");
  } catch {
    return undefined;
  }
}

let library: typeof import("diff") | undefined;

/** Gives nothing if it takes more than `maxEditLength` removals and additions, which bounds the time. */
export function findEdits(
  before: string[],
  after: string[],
  maxEditLength: number,
): Edits | undefined {
  library ??= require("diff") as typeof import("diff");
  const runs = library.diffArrays(before, after, { maxEditLength });
  if (!runs) return undefined;
  return {
    removed: runs.flatMap((run) => (run.added ? [] : run.value.map(() => run.removed))),
    added: runs.flatMap((run) => (run.removed ? [] : run.value.map(() => run.added))),
  };
}
