// From the shortcode's argument to a file, and back to the line that named it.
import fs from "node:fs";
import path from "node:path";

export interface Page {
  inputPath: string;
  rawInput?: string;
}

/** A path from the project's root, with forward slashes on every system. */
export const projectPath = (file: string): string =>
  path.relative(".", file).split(path.sep).join("/");

export function findEntry(
  name: string,
  fromPost: boolean,
  page: Page,
  pathPrefix: string,
): string | undefined {
  const postFolder = path.dirname(page.inputPath);
  const candidates =
    fromPost || /^\.\.?[/\\]/.test(name)
      ? [path.join(postFolder, name)]
      : // The `url` filter puts the site's prefix before a leading slash.
        [
          path.join(".", name),
          path.join(".", name.startsWith(pathPrefix) ? name.slice(pathPrefix.length) : name),
        ];
  const file = candidates.find(
    (candidate) =>
      !projectPath(candidate).startsWith("../") &&
      fs.existsSync(candidate) &&
      fs.statSync(candidate).isFile(),
  );
  return file && projectPath(file);
}

/** Shortcodes are not told where they stand, so the name is looked up in the page and the layouts. */
export function findMention(
  name: string,
  page: Page,
  includesFolder: string,
): { file: string; line: number } {
  const read = (file: string): string =>
    fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, "utf8") : "";
  const layouts = fs.existsSync(includesFolder)
    ? fs
        .readdirSync(includesFolder, { recursive: true, encoding: "utf8" })
        .map((file) => path.join(includesFolder, file))
    : [];
  const texts = [
    [page.inputPath, read(page.inputPath)],
    [page.inputPath, page.rawInput ?? ""],
    ...layouts.map((file) => [file, read(file)]),
  ];
  for (const [file = "", text = ""] of texts) {
    const index = text.split("\n").findIndex((line) => line.includes(name) && line.includes("{%"));
    if (index >= 0) return { file: projectPath(file), line: index + 1 };
  }
  return { file: projectPath(page.inputPath), line: 1 };
}
