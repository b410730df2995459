// Eleventy stops at a layout that it cannot find, and posts from other generators name many.
import fs from "node:fs";
import path from "node:path";
import type { Eleventy } from "../shared/eleventy.ts";
import type { FrontMatter } from "./document.ts";

/** What other generators call the layout that a post gets anyway. */
const USUAL_LAYOUT = /^(posts?|page|default|single|article|blog)$|\.astro$|^layouts\//i;
const NO_LAYOUT = /^(false|none)$/i;
const EXTENSIONS = ["", ".njk", ".liquid", ".html", ".md", ".11ty.js", ".11ty.ts", ".webc"];

type Config = Pick<Eleventy, "directories"> & { layoutAliases: Record<string, string> };

/** A layout may be named without its extension. */
function findLayout(name: string, { directories, layoutAliases }: Config): string | undefined {
  if (Object.hasOwn(layoutAliases, name)) return name;
  const { dir, base } = path.parse(path.join(directories.layouts ?? directories.includes, name));
  const files = fs.existsSync(dir) ? fs.readdirSync(dir, { withFileTypes: true }) : [];
  const names = files.filter((entry) => !entry.isDirectory()).map((entry) => entry.name);
  const extension = EXTENSIONS.find((candidate) => names.includes(base + candidate));
  return extension === undefined ? undefined : name + extension;
}

/** Replaces the layout's name with one that Eleventy can find, or else removes it. */
export function resolveLayout(file: string, frontMatter: FrontMatter, config: Config): void {
  const { data, entries, problems } = frontMatter;
  const { layout } = data;
  if (!layout) return;
  const found = findLayout(layout, config);
  if (found || NO_LAYOUT.test(layout)) {
    data.layout = found ?? "";
    return;
  }
  delete data.layout;
  if (USUAL_LAYOUT.test(layout)) return;
  const message = `The layout "${layout}" is not in _includes, so the usual one is used. Add it, or remove this line.`;
  problems.push({ severity: "warning", file, line: entries.layout?.line ?? 1, message });
}
