// Finds the file that the shortcode's argument names, and the line on which it was named.
import fs from "node:fs";
import path from "node:path";
import { isFile, projectPath, RELATIVE } from "./files.ts";

export interface Page {
  inputPath: string;
  rawInput?: string;
}

export function findEntry(
  name: string,
  fromPost: boolean,
  page: Page,
  pathPrefix: string,
): string | undefined {
  // The `url` filter puts the site's prefix before a leading slash.
  const unprefixed = name.startsWith(pathPrefix) ? name.slice(pathPrefix.length) : name;
  const candidates =
    fromPost || RELATIVE.test(name)
      ? [path.join(path.dirname(page.inputPath), name)]
      : [path.join(".", name), path.join(".", unprefixed)];
  const file = candidates.find(isFile);
  return file && projectPath(file);
}

/** Shortcodes are not told where they stand, so the name is looked up in the page and the layouts. */
export function findMention(
  name: string,
  page: Page,
  includesFolder: string,
): { file: string; line: number } {
  const read = (file: string): string => (isFile(file) ? fs.readFileSync(file, "utf8") : "");
  const layouts = fs.existsSync(includesFolder)
    ? fs
        .readdirSync(includesFolder, { recursive: true, encoding: "utf8" })
        .map((file) => path.join(includesFolder, file))
    : [];
  const templates = [
    { file: page.inputPath, text: read(page.inputPath) },
    { file: page.inputPath, text: page.rawInput ?? "" },
    ...layouts.map((file) => ({ file, text: read(file) })),
  ];
  for (const { file, text } of templates) {
    const index = text.split("\n").findIndex((line) => line.includes(name) && line.includes("{%"));
    if (index >= 0) return { file: projectPath(file), line: index + 1 };
  }
  return { file: projectPath(page.inputPath), line: 1 };
}
