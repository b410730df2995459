// A process that builds the site once, then stays to preview edits to single Markdown files.
import Eleventy from "@11ty/eleventy";
import { explain } from "../report/format.ts";
import type { Outcome } from "./builds.ts";

const eleventy = new Eleventy(undefined, process.argv[2], { runMode: "serve" });

async function build(prepare: () => Promise<void>): Promise<void> {
  let outcome: Outcome;
  try {
    await prepare();
    await eleventy.write();
    outcome = { pathPrefix: eleventy.config.pathPrefix };
  } catch (error) {
    outcome = { error: explain(error) };
    if (!Object.hasOwn(error as Error, "__errorAlreadyLogged")) console.error(outcome.error);
  }
  process.send?.(outcome);
}

process.on("disconnect", () => process.exit());
process.on("message", (file: string) =>
  build(async () => {
    eleventy.setIncrementalFile(file);
    await eleventy.restart();
    await eleventy.init();
  }),
);
await build(() => eleventy.init());
