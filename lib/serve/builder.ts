// A process that builds the site once, then stays to preview edits to single Markdown files.
import Eleventy from "@11ty/eleventy";
import { explain, wasPrinted } from "../report/format.ts";
import type { Eleventy as Config } from "../shared/eleventy.ts";
import type { Outcome } from "./builds.ts";

let isPreviewing = false;
const eleventy = new Eleventy(undefined, process.argv[2], {
  runMode: "serve",
  // Lists and feeds would take most of a preview's time, and the whole build is about to follow.
  config: (config: Config) =>
    config.addPreprocessor("preview", "njk,html,11ty.js", () => (isPreviewing ? false : undefined)),
});

async function build(prepare: () => Promise<void>): Promise<void> {
  let outcome: Outcome;
  try {
    await prepare();
    await eleventy.write();
    outcome = { pathPrefix: eleventy.config.pathPrefix };
  } catch (error) {
    outcome = { error: explain(error) };
    if (!wasPrinted(error)) console.error(outcome.error);
  }
  process.send?.(outcome);
}

process.on("disconnect", () => process.exit());
process.on("message", (file: string) =>
  build(async () => {
    isPreviewing = true;
    eleventy.setIncrementalFile(file);
    await eleventy.restart();
    await eleventy.init();
  }),
);
await build(() => eleventy.init());
