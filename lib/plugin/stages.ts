// Collects the plugins that .eleventy.ts adds, and sets them up in the order of their stages.
import { type Plugin, STAGES } from "../plugin.ts";
import { plainError } from "../report/problems.ts";
import { rollupper } from "../rollupper/index.ts";
import type { Site } from "../settings/index.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { createKits } from "./kit.ts";

type Added = Plugin<unknown> & { options: unknown };

const NO_SETTINGS = `.eleventy.ts:1: The blog has no settings. Add the line eleventy.addPlugin(blog, site).`;

function isSite(options: unknown): options is Site {
  return typeof options === "object" && !!options && "words" in options && "pathPrefix" in options;
}

function stageNumber({ name, stage = "content" }: Added): number {
  if (STAGES.includes(stage)) return STAGES.indexOf(stage);
  throw plainError(
    `The plugin "${name}" has the stage "${stage}". Use one of ${STAGES.join(", ")}.`,
  );
}

const byStageAndName = (a: Added, b: Added): number =>
  stageNumber(a) - stageNumber(b) || a.name.localeCompare(b.name, "en");

/** Whether a plugin is being added a second time with no options of its own, as `reader` beside `blog`. */
function isRepeat(plugin: Added, earlier: Added): boolean {
  const hasOwnOptions = !isSite(plugin.options) && Object.keys(plugin.options ?? {}).length > 0;
  return plugin.setup === earlier.setup && !hasOwnOptions;
}

/** Starts to collect, and returns the Eleventy plugin that sets up all that was collected. */
export function collectPlugins(eleventy: Eleventy): () => Promise<void> {
  const added: Added[] = [];
  const waiting: Added[] = [];

  eleventy.on("plugin.added", (plugin: Added) => {
    if (added.some((earlier) => isRepeat(plugin, earlier))) return;
    added.push(plugin);
    waiting.push(plugin);
  });

  return async function stages() {
    const site = added.map(({ options }) => options).find(isSite);
    if (!site) throw plainError(NO_SETTINGS);
    // The scripts that plugins add to pages are bundled by rollupper.
    if (!added.some(({ name }) => name === "rollupper")) await rollupper(eleventy);

    const kitFor = await createKits(eleventy, site);
    // A plugin's setup may add further plugins, so the list is sorted again each time.
    while (waiting.length > 0) {
      const { name, setup, options } = waiting.sort(byStageAndName).shift() as Added;
      // An .eleventy.ts may give one plugin other settings than the rest.
      const kit = kitFor(name, isSite(options) ? options : site);
      await setup(kit, options);
    }
  };
}
