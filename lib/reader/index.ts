// Takes over the reading of Markdown files from Eleventy, which knows only UTF-8 and stops at the first mistake.
import fs from "node:fs";
import type MarkdownIt from "markdown-it";
import { nunjucksForProse } from "../markdown/nunjucks.ts";
import { report } from "../report/problems.ts";
import type { Eleventy, PageData } from "../shared/eleventy.ts";
import { projectPath } from "../shared/files.ts";
import { textOf } from "../shared/html.ts";
import { urlClaims } from "./claims.ts";
import { type Document, readDocument } from "./document.ts";
import { isMarkdown, isPost, nonPosts } from "./sources.ts";

export function reader(eleventy: Eleventy): void {
  const documents = new Map<string, Document & { version: string }>();
  const runNunjucks = nunjucksForProse(eleventy);
  const claimUrl = urlClaims(eleventy);
  const others = nonPosts();
  let markdown: MarkdownIt;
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

  for (const { file } of others) eleventy.ignores.add(file.replace(/[*[\]{}()|\\]/g, "?"));
  eleventy.on("eleventy.before", ({ runMode }) => (showsDrafts = runMode !== "build"));
  eleventy.on("eleventy.contentMap", () => {
    for (const { file } of others.filter(({ looksLikePost }) => looksLikePost)) {
      report({
        severity: "warning",
        file,
        line: 1,
        message:
          "This looks like a post, but is left out. Make it src/posts/NAME.md, or start its name with _ if that is meant.",
      });
    }
  });
  // Eleventy 3.1 forgets this when its Markdown engine is replaced, and incremental builds then fail.
  eleventy.on("eleventy.extensionmap", async (map) => {
    (await map.engineManager.getEngine("md", map)).extensionMap = map;
  });
  eleventy.amendLibrary("md", (library) => (markdown = library));

  for (const extension of ["md", "markdown"]) {
    eleventy.addExtension(extension, {
      read: false,
      getData(inputPath: string) {
        // Only the render function below heeds the override: Eleventy would swap this engine out.
        const { templateEngineOverride, ...data } = documentAt(inputPath).data;
        // Eleventy keeps its collections in a plain object, where a tag such as __proto__ finds a trap.
        const traps = data.tags?.filter((tag) => tag in {});
        return {
          ...(traps?.length && { eleventyExcludeFromCollections: traps }),
          ...data,
          usesNunjucks: /njk/.test(String(templateEngineOverride ?? "njk")),
        };
      },
      compile: (body: string, inputPath: string) => async (data: PageData) => {
        const file = projectPath(inputPath);
        const html = markdown.render(
          data.usesNunjucks ? await runNunjucks(body, file, data) : body,
          data,
        );
        const rendered = { html, text: textOf(html), file, data };
        await eleventy.emit("markdown.rendered", rendered);
        return rendered.html;
      },
      compileOptions: {
        cache: false,
        permalink: (permalink: unknown, inputPath: string) => (data: PageData) =>
          typeof permalink === "string" && permalink
            ? runNunjucks(permalink, projectPath(inputPath), data)
            : permalink,
      },
    });
  }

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
