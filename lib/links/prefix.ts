// Posts and layouts write paths from the site's root. The prefix is added last, to the whole page.
import path from "node:path";
import type { Eleventy } from "../shared/eleventy.ts";
import type { Tag } from "../shared/html.ts";
import { mapTagUrls, splitUrl } from "../shared/urls.ts";

export interface Prefix {
  /** Takes the prefix off, since the `url` filter, a plugin or the writer may have added it. */
  remove(url: string): string;
  /** Missing if there is no prefix. */
  add?(tags: Tag[]): void;
}

export function pathPrefix(eleventy: Eleventy, prefix: string): Prefix {
  if (prefix === "/") return { remove: (url) => url };

  let pages = new Set<unknown>();
  eleventy.on("eleventy.contentMap", ({ inputPathToUrl }) => {
    pages = new Set(Object.values(inputPathToUrl).flat());
  });

  function remove(url: string): string {
    const { path: name } = splitUrl(url);
    const folder = `${path.posix.dirname(name)}/`;
    // Under the prefix /blog/, the site may have pages of its own in a folder of that name.
    const isInSite = pages.has(name) || (folder.length > prefix.length && pages.has(folder));
    return url.startsWith(prefix) && !isInSite ? url.slice(prefix.length - 1) : url;
  }
  const prefixed = (url: string): string =>
    url.startsWith("/") ? prefix + remove(url).slice(1) : url;
  function add(tags: Tag[]): void {
    for (const tag of tags) mapTagUrls(tag, prefixed);
  }
  return { remove, add };
}
