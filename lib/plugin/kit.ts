// Puts together the kit that each plugin is given.
import path from "node:path";
import { createGate } from "../files/gate.ts";
import type { Kit } from "../plugin.ts";
import { report } from "../report/problems.ts";
import type { Site } from "../settings/index.ts";
import { withoutOwnKeys } from "../settings/own-keys.ts";
import { translateTemplates, wordsByPage } from "../settings/words.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { hideFromTemplates } from "../shikier/markdown/shield.ts";
import { openCache } from "./cache.ts";
import { isCheckRequested } from "./check-mode.ts";
import { addAnnotator, addContainer, addFence, themeClasses } from "./markdown.ts";
import { addPageAssets } from "./page-assets.ts";
import { addToPolicy } from "./policy.ts";

/** Eleventy's --pathprefix wins over the settings, and feeds and canonical links must follow it. */
function withPathPrefix(site: Site, eleventy: Eleventy): Site {
  const pathPrefix = path.posix.join("/", eleventy.pathPrefix, "/");
  return { ...site, pathPrefix, url: new URL(pathPrefix, site.url).href };
}

/** Sets up what all kits share, and returns the function that makes one plugin's kit. */
export async function createKits(
  eleventy: Eleventy,
  settings: Site,
): Promise<(name: string, settings: Site) => Kit> {
  const gate = createGate(eleventy);
  const isCheck = await isCheckRequested(eleventy);
  const themeClassFor = themeClasses(eleventy);
  const amendMarkdown: Kit["amendMarkdown"] = (amend) => eleventy.amendLibrary("md", amend);

  const { url, pathPrefix } = withPathPrefix(settings, eleventy);
  eleventy.addGlobalData("site.url", url);
  eleventy.addGlobalData("site.pathPrefix", pathPrefix);
  translateTemplates(eleventy, withoutOwnKeys(settings));

  return (name, ownSettings) => ({
    ...gate,
    eleventy,
    site: withPathPrefix(withoutOwnKeys(ownSettings), eleventy),
    wordsFor: wordsByPage(withoutOwnKeys(ownSettings)),
    isCheck,
    report,
    amendMarkdown,
    addPageAssets: (assets) => addPageAssets(eleventy, gate, assets),
    addToPolicy: (addition) => addToPolicy(eleventy, addition),
    addFence: (language, render) => amendMarkdown((md) => addFence(md, language, render)),
    addAnnotator: (flag, annotate) => amendMarkdown((md) => addAnnotator(md, flag, annotate)),
    addContainer: (word, renderer) => amendMarkdown((md) => addContainer(md, word, renderer)),
    hideFromTemplates: (types) => amendMarkdown((md) => hideFromTemplates(md, types)),
    themeClassFor,
    openCache: (inputs) => openCache(eleventy, name, inputs),
  });
}
