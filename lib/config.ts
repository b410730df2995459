// Runs .eleventy.ts, between the few things that must come before and after all that it adds.
import * as blog from "../.eleventy.ts";
import { optimiseLessOnFewCores } from "./few-cores.ts";
import type { Eleventy } from "./shared/eleventy.ts";
import { projectPath } from "./shared/files.ts";
import { templates } from "./templates/index.ts";

/** Eleventy calls listeners in the order in which they were added, and those of plugins last. */
function announceFinish(eleventy: Eleventy): void {
  eleventy.on("eleventy.after", (build) => eleventy.emit("build.finished", build));
}

export async function configure(eleventy: Eleventy): Promise<object> {
  eleventy.setEventEmitterMode("sequential");
  eleventy.on("eleventy.before", (build) => {
    // Eleventy leaves this at "_site" when the output is elsewhere, as it is under npm start.
    build.dir.output = projectPath(build.directories.output);
    return eleventy.emit("build.started", build);
  });
  // No sooner, since a change of flags makes Node compile its own modules afresh.
  eleventy.on("build.started", optimiseLessOnFewCores);
  eleventy.addWatchTarget("{.eleventy.ts,lib/**,src/**/*.ts}", { resetConfig: true });
  // Liquid would otherwise try to make a list of (1..1000000000).
  eleventy.setLiquidOptions({ memoryLimit: 1e8 });

  const returned = await blog.default(eleventy);

  eleventy.addPlugin(templates);
  eleventy.addPlugin(announceFinish);
  return { markdownTemplateEngine: "njk", ...Object(blog).config, ...returned };
}
