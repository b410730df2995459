// Takes over the reading of Markdown files from Eleventy, which knows only UTF-8 and stops at the first mistake.
import fs from "node:fs";
import { report } from "../report/problems.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { projectPath } from "../shared/files.ts";
import { urlClaims } from "./claims.ts";
import { type Document, readDocument } from "./document.ts";
import { replaceEngine } from "./engine.ts";
import { ignoreNonPosts, isMarkdown, isPost } from "./sources.ts";

export function reader(eleventy: Eleventy): void {
  const documents = new Map<string, Document & { version: string }>();
  const claimUrl = urlClaims(eleventy);
  let showsDrafts = false;

  function documentAt(inputPath: string): Document {
    const { ctimeMs, size } = fs.statSync(inputPath);
    const version = `${ctimeMs} ${size}`;
    const known = documents.get(inputPath);
    const document =
      known?.version === version ? known : { ...readDocument(projectPath(inputPath)), version };
    documents.set(inputPath, document);
    return document;
  }

  ignoreNonPosts(eleventy);
  replaceEngine(eleventy, (inputPath) => documentAt(inputPath).data);
  eleventy.on("eleventy.before", ({ runMode }) => (showsDrafts = runMode !== "build"));

  // Eleventy has read nothing, so this is where it gets the body.
  eleventy.addPreprocessor("reader", "*", (data) => {
    const { inputPath } = data.page;
    if (!isMarkdown(inputPath)) return undefined;
    const { body, problems } = documentAt(inputPath);
    data.scheduled = isPost(inputPath) && Date.parse(data.date ?? "") > Date.now();
    if ((data.draft || data.scheduled) && !showsDrafts) return false;
    problems.forEach(report);
    data.layout ??= isPost(inputPath) ? "post.njk" : "page.njk";
    if (data.slug && isPost(inputPath)) data.permalink ??= `/posts/${data.slug}/`;
    claimUrl(data);
    return body || "\n";
  });
}
