// Stands in for Eleventy's Markdown engine: Nunjucks, then Markdown, then the plugins that listen.
import type MarkdownIt from "markdown-it";
import { nunjucksForProse } from "../markdown/nunjucks.ts";
import type { Eleventy, PageData } from "../shared/eleventy.ts";
import { projectPath } from "../shared/files.ts";
import { textOf } from "../shared/html.ts";
import type { Document } from "./document.ts";

export function replaceEngine(
  eleventy: Eleventy,
  dataOf: (inputPath: string) => Document["data"],
): void {
  const runNunjucks = nunjucksForProse(eleventy);
  let markdown: MarkdownIt;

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
        const { templateEngineOverride, ...data } = dataOf(inputPath);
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
}
