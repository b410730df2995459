// Makes Eleventy read Markdown files as people write them, and reports all their mistakes at once.
import fs from "node:fs";
import { definePlugin, type Kit } from "../plugin.ts";
import { decode } from "../shared/decode.ts";
import type { PageData } from "../shared/eleventy.ts";
import { isFile, projectPath } from "../shared/files.ts";
import { isMarkdown, isPost } from "../shared/sources.ts";
import { complete, type Completion, isScheduled, isUnpublished } from "./complete.ts";
import { findMarkdown } from "./found.ts";
import { parseDates } from "./page-date.ts";
import { parseFrontMatter } from "./parsers.ts";
import { postUrls } from "./post-urls.ts";
import { ignoreNonPosts } from "./sources.ts";
import { checkUrlConflicts } from "./url-conflicts.ts";

const FRONT_MATTER = /^---.*\n[^]*?\n---.*\n/;

function lineCount(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Puts empty lines in place of the front matter, so that messages about the body have the file's lines. */
function alignWithFile(file: string, content: string): string {
  const body = content.replaceAll("\r\n", "\n");
  const text = isFile(file) ? decode(fs.readFileSync(file)).text : body;
  // An excerpt may have changed the body's start, so its lines are counted from the file's end. If a
  // preprocessor has changed that end, the lines of the front matter are counted instead.
  const missing = text.endsWith(body.slice(-40))
    ? lineCount(text) - lineCount(body)
    : lineCount(FRONT_MATTER.exec(text)?.[0] ?? "") - 1;
  return "\n".repeat(Math.max(missing, 0)) + body;
}

/** Eleventy numbers the later pages of a pagination in this way. */
function permalinkFor(url: string, data: PageData): unknown {
  if (!data.pagination) return url;
  return ({ pagination }: { pagination: { pageNumber: number } }) =>
    pagination.pageNumber ? `${url}${pagination.pageNumber}/` : url;
}

function setup(kit: Kit): void {
  const { eleventy, report } = kit;
  const pages = new Map<string, Completion & { restoreInput(): void }>();
  let showsDrafts = false;
  const isLeftOut: typeof isUnpublished = (file, data) => !showsDrafts && isUnpublished(file, data);

  ignoreNonPosts(kit);
  const files = findMarkdown(eleventy);
  const frontMatterOf = parseFrontMatter(eleventy, files);
  const urlOf = postUrls(files.filter(isPost), isLeftOut, report);
  eleventy.addExtension("markdown", { key: "md" });
  parseDates(eleventy);

  eleventy.on("eleventy.before", ({ runMode }) => {
    showsDrafts = runMode !== "build";
    pages.clear();
  });
  eleventy.on("posts.listing", (items) => {
    for (const { inputPath } of items) pages.get(projectPath(inputPath))?.normaliseChanges();
  });
  // The last checks wait for this event, since computed data is there by then.
  eleventy.on("eleventy.contentMap", ({ inputPathToUrl }) => {
    for (const [file, page] of pages) {
      // A preprocessor of the writer's may have left it out.
      if (inputPathToUrl[`./${file}`]?.length) page.problems().forEach(report);
      page.restoreInput();
    }
  });
  const reserveUrl = checkUrlConflicts(kit);

  eleventy.addPreprocessor("reader", "*", (data, content) => {
    const file = projectPath(data.page.inputPath);
    if (!isMarkdown(file)) return content;
    const frontMatter = frontMatterOf(file);
    const body = frontMatter?.isBroken ? content : alignWithFile(file, content);
    const page = complete(file, data, body, frontMatter);
    data.scheduled = isScheduled(file, data);
    if (isLeftOut(file, data)) return false;
    // Preprocessors mark up the body for their own ends, and layouts should not see that.
    const restoreInput = (): void => {
      data.page.rawInput = content;
    };
    pages.set(file, { ...page, restoreInput });
    data.layout ??= isPost(file) ? "post.njk" : "page.njk";
    if (isPost(file)) data.permalink ??= permalinkFor(urlOf(file, data), data);
    reserveUrl(data);
    return page.body || "\n";
  });
}

export const reader = definePlugin({ name: "reader", stage: "read", setup });
