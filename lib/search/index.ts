// Full-text search. Pagefind is a process of its own, so it indexes on another core while we render.
import fs from "node:fs";
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import * as pagefind from "pagefind";
import { isPost } from "../reader/sources.ts";
import type { Site } from "../settings/index.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { listFiles } from "../shared/files.ts";
import { encodePath } from "../shared/urls.ts";
import { cutWords } from "./words.ts";

/** Pagefind's ready-made interfaces. src/search.njk has its own. */
const UNUSED = /^pagefind-.*(ui|highlight)\.(js|css)$/;

export function search(eleventy: Eleventy, site: Site): void {
  let index: pagefind.PagefindIndex | undefined;
  let requests: Promise<{ errors: string[] }>[] = [];
  let waitingFor = new Set<string>();
  let isPreview = false;
  const folder = (): string => path.join(eleventy.directories.output, "pagefind");

  eleventy.on("eleventy.before", ({ incremental }) => (isPreview = incremental));

  eleventy.on("eleventy.contentMap", async ({ inputPathToUrl }) => {
    requests = [];
    const posts = Object.keys(inputPathToUrl).filter(
      (file) => isPost(file) && inputPathToUrl[file]?.[0],
    );
    waitingFor = new Set(isPreview ? [] : posts);
    await index?.deleteIndex();
    // One index for all languages, so that a search finds every post.
    index = waitingFor.size
      ? (await pagefind.createIndex({ forceLanguage: site.lang })).index
      : undefined;
  });

  eleventy.on("markdown.rendered", async ({ text, data: { page, title = "" } }) => {
    if (!index || !waitingFor.delete(page.inputPath)) return;
    const content = cutWords(text || title);
    const meta = { title: cutWords(title) };
    requests.push(
      index.addCustomRecord({
        url: encodePath(page.url || ""),
        content,
        language: site.lang,
        meta,
      }),
    );
    if (!waitingFor.size) requests.push(index.writeFiles({ outputPath: folder() }));
    // Rendering never waits for anything, so without this the pipe to Pagefind would stand still.
    await nextTurn();
  });

  eleventy.on("eleventy.after", async () => {
    const [error] = (await Promise.all(requests)).flatMap(({ errors }) => errors);
    if (error) throw new Error(`Pagefind: ${error}`);
    for (const name of listFiles(folder()))
      if (UNUSED.test(name)) fs.rmSync(path.join(folder(), name));
  });
}
