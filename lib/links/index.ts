// Turns the URLs in Markdown into paths from the site's root, and publishes the files that they name.
import fs from "node:fs";
import path from "node:path";
import { isMarkdown } from "../reader/sources.ts";
import { reportWhere } from "../report/problems.ts";
import type { Site } from "../settings/index.ts";
import type { Eleventy, Rendered } from "../shared/eleventy.ts";
import { projectPath, writeFile } from "../shared/files.ts";
import { decodeUrl, encodePath, mapLocalUrls, splitUrl } from "../shared/urls.ts";
import { checkLinks, type Link } from "./check.ts";
import { findFile } from "./files.ts";
import { addPathPrefix } from "./prefix.ts";

export function links(eleventy: Eleventy, site: Site): void {
  const withoutPrefix = addPathPrefix(eleventy, site);
  let pageUrls = new Map<string, string | false | undefined>();
  let found: Link[] = [];

  function resolve(typed: string, { file: source, data }: Rendered): string {
    const url = withoutPrefix(typed);
    const { suffix } = splitUrl(url);
    const { file, refusal } = findFile(url, source) ?? {};
    if (refusal) {
      reportWhere([typed, decodeUrl(typed)], {
        severity: "error",
        file: source,
        message: `"${decodeUrl(typed)}" ${refusal}`,
      });
      return "";
    }
    const pageUrl = file && pageUrls.get(file);
    if (pageUrl) return encodePath(pageUrl) + suffix;
    // A draft is a page with no URL, and its source must not be published in its place.
    if (file && !pageUrls.has(file)) {
      const published = `/${file.replace(/^(src|public)\//, "")}`;
      if (!file.startsWith("public/"))
        writeFile(path.join(eleventy.directories.output, published), fs.readFileSync(file));
      return encodePath(published) + suffix;
    }
    if (/^[/#?]/.test(url)) return url;
    const { pathname, search, hash } = new URL(
      url,
      `http://site${encodePath(data.page.url || "/")}`,
    );
    return pathname + search + hash;
  }

  eleventy.on("eleventy.contentMap", ({ inputPathToUrl }) => {
    pageUrls = new Map(
      Object.entries(inputPathToUrl).map(([file, [url]]) => [projectPath(file), url]),
    );
    found = [];
  });

  eleventy.on("markdown.rendered", (rendered) => {
    rendered.html = mapLocalUrls(rendered.html, (typed, tagName) => {
      const url = resolve(typed, rendered);
      const { file, data } = rendered;
      if (url && data.page.url) found.push({ typed, url, tagName, file, pageUrl: data.page.url });
      return url;
    });
  });

  eleventy.on("eleventy.after", ({ results, directories, incremental, outputMode }) => {
    if (incremental || outputMode !== "fs" || !results.length) return;
    // Templates bring the links of the layouts and of site.ts. One page of each is enough.
    const templates = new Map(results.toReversed().map((page) => [page.inputPath, page]));
    for (const { inputPath: file, url: pageUrl, outputPath, content } of templates.values()) {
      if (isMarkdown(file) || !outputPath.endsWith(".html")) continue;
      mapLocalUrls(String(content), (typed, tagName) => {
        const url = withoutPrefix(typed);
        if (url.startsWith("/")) found.push({ typed: url, url, tagName, file, pageUrl });
        return typed;
      });
    }
    checkLinks(found, directories.output);
  });
}
