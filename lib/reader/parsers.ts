// Gets a Markdown file's checked front matter to Eleventy before the data cascade, by one of two hooks.
import fs from "node:fs";
import path from "node:path";
import type { Eleventy } from "../shared/eleventy.ts";
import { isFile, isWithin, projectPath } from "../shared/files.ts";
import {
  frontMatterLanguages,
  layoutAliasesOf,
  updateVirtualTemplate,
  yamlParserOf,
} from "../shared/internals.ts";
import { isMarkdown } from "../shared/sources.ts";
import { type FrontMatter, readDocument, readFrontMatter, refusalOf } from "./document.ts";
import { isPlainToEleventy } from "./front-matter.ts";
import { resolveLayout } from "./layouts.ts";
import { ignoreFile } from "./sources.ts";
import { readYaml } from "./yaml.ts";

/** Gives what was found in the front matter of a file, once Eleventy has read it. */
export function parseFrontMatter(
  eleventy: Eleventy,
  files: string[],
): (file: string) => FrontMatter | undefined {
  const { input, includes, layouts = includes } = eleventy.directories;
  const found = new Map<string, FrontMatter>();
  const isPage = (file: string): boolean =>
    isMarkdown(file) &&
    isWithin(input, file) &&
    !isWithin(includes, file) &&
    !isWithin(layouts, file);

  function handOver(file: string, frontMatter: FrontMatter): object {
    found.set(file, frontMatter);
    resolveLayout(file, frontMatter, {
      directories: eleventy.directories,
      layoutAliases: layoutAliasesOf(eleventy),
    });
    // Eleventy keeps its collections in a plain object, where a tag such as "constructor" would
    // find an inherited property.
    const unsafeTags = frontMatter.data.tags?.filter((tag) => tag in Object.prototype) ?? [];
    if (unsafeTags.length === 0) return { ...frontMatter.data };
    return { eleventyExcludeFromCollections: unsafeTags, ...frontMatter.data };
  }

  // Nearly every file: Eleventy splits it, and asks us to parse the YAML.
  const stockYaml = yamlParserOf(eleventy);
  const yaml: typeof stockYaml = (source, options) => {
    const file = projectPath(options.filePath ?? "");
    if (!isPage(file)) return stockYaml(source, options);
    const text = source.replace(/\r\n?/g, "\n");
    const frontMatter = readFrontMatter(file, (report) => readYaml(text, report));
    return handOver(file, frontMatter);
  };
  eleventy.setFrontMatterParsingOptions({ engines: { yaml } });
  eleventy.on("eleventy.beforeWatch", (changed) => {
    for (const file of changed) found.delete(projectPath(file));
  });

  // What Eleventy would misread, such as UTF-16 or TOML, is ignored, and added as a virtual template.
  const languages = frontMatterLanguages(eleventy);
  for (const file of files) {
    const name = path.posix.relative(input, file);
    if (!refusalOf(file) && isPlainToEleventy(fs.readFileSync(file), languages)) continue;
    const read = (): { content: string; data: object } => {
      const document = readDocument(file);
      // After an empty front matter, a rule at the body's start is not taken for one.
      const content = `---\n---\n${document.body.replace(/^\n+/, "")}`;
      return { content, data: handOver(file, document) };
    };
    const { content, data } = read();
    ignoreFile(eleventy, file);
    eleventy.addTemplate(name, content, data);
    eleventy.addWatchTarget(file, { resetConfig: true });
    // npm start previews an edit in this process, without reading the config again.
    eleventy.on("eleventy.beforeWatch", (changed) => {
      if (changed.map(projectPath).includes(file) && isFile(file))
        updateVirtualTemplate(eleventy, name, read());
    });
  }
  return (file) => found.get(file);
}
