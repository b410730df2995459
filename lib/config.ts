// Runs .eleventy.ts, and then sets up the plugins that it has added, stage by stage.
import * as userConfig from "../.eleventy.ts";
import { collectPlugins } from "./plugin/stages.ts";
import type { Eleventy } from "./shared/eleventy.ts";
import { projectPath } from "./shared/files.ts";
import { takeOverFences } from "./shikier/markdown/fences.ts";
import { templates } from "./templates/index.ts";

/** As a plugin that is added last, its listener runs after all the others. */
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
  eleventy.addWatchTarget("{.eleventy.ts,lib/**,plugins/**,src/**/*.ts}", { resetConfig: true });
  // Liquid would otherwise try to make a list of (1..1000000000).
  eleventy.setLiquidOptions({ memoryLimit: 1e8 });
  // This comes first, so that a markdown-it plugin from npm can wrap our rule for fences.
  eleventy.amendLibrary("md", takeOverFences);

  const stages = collectPlugins(eleventy);
  const returned = await userConfig.default(eleventy);
  eleventy.addPlugin(templates);
  eleventy.addPlugin(stages);
  eleventy.addPlugin(announceFinish);

  // Eleventy's manual lets a config file export its options as `config`, or return them.
  const { config: exported } = userConfig as { config?: object };
  return { markdownTemplateEngine: "njk", ...exported, ...returned };
}
