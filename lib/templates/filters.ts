// The layouts depend on the blog's filters, so these win over any others of their names.
import type { Eleventy, Kit } from "../plugin.ts";
import { hasFilter, removeAsyncFilter } from "../shared/internals.ts";
import { absoluteUrl } from "../shared/urls.ts";

type Filter = Parameters<Eleventy["addFilter"]>[1];

export function addLayoutFilter({ eleventy, report }: Kit, name: string, filter: Filter): void {
  if (hasFilter(eleventy, name)) {
    const message = `The blog has a filter "${name}" of its own, so templates get that one. Rename yours, or add the plugin that brings it inside eleventy.namespace("my_", () => …).`;
    const near = [`"${name}"`, `'${name}'`];
    report({ severity: "warning", file: ".eleventy.ts", near, message });
    removeAsyncFilter(eleventy, name);
  }
  eleventy.addFilter(name, filter);
}

/** The RSS plugin has a filter of this name, which is given its base. This one serves for both. */
export function addAbsoluteUrl(kit: Kit): void {
  const { eleventy, site } = kit;
  const filter = (url: string, base?: string): string =>
    base && URL.canParse(url, base) ? new URL(url, base).href : absoluteUrl(url, site.url);
  const hasRssPlugin = hasFilter(eleventy, "getNewestCollectionItemDate");
  if (hasRssPlugin) eleventy.addFilter("absoluteUrl", filter);
  else addLayoutFilter(kit, "absoluteUrl", filter);
}
