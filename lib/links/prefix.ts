// Posts and layouts write paths from the site's root. The prefix is added last, to the whole page.
import path from "node:path";
import { plainError } from "../report/problems.ts";
import type { Site } from "../settings/index.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { mapLocalUrls, splitUrl } from "../shared/urls.ts";

/** Gives the function that takes the prefix off a URL. */
export function addPathPrefix(eleventy: Eleventy, { pathPrefix }: Site): (url: string) => string {
  if (path.posix.join("/", eleventy.pathPrefix, "/") !== pathPrefix) {
    throw plainError(
      "--pathprefix would miss the feeds and canonical links. Put the path in SITE_URL, or in url in site.ts.",
    );
  }
  if (pathPrefix === "/") return (url) => url;

  let pages = new Set<unknown>();
  eleventy.on("eleventy.contentMap", ({ inputPathToUrl }) => {
    pages = new Set(Object.values(inputPathToUrl).flat());
  });

  /** The `url` filter, or the writer, may have put the prefix there already. */
  function withoutPrefix(url: string): string {
    const { path: name } = splitUrl(url);
    const folder = `${path.posix.dirname(name)}/`;
    const isOwn = pages.has(name) || (folder.length > pathPrefix.length && pages.has(folder));
    return url.startsWith(pathPrefix) && !isOwn ? url.slice(pathPrefix.length - 1) : url;
  }

  eleventy.addTransform("path prefix", function (content) {
    if (!String(this.page.outputPath).endsWith(".html")) return content;
    return mapLocalUrls(content, (url) =>
      url.startsWith("/") ? pathPrefix + withoutPrefix(url).slice(1) : url,
    );
  });
  return withoutPrefix;
}
