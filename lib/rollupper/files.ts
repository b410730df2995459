// What a module's id says about its file.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/**
 * For packages. tsx reads through every module that is imported, which for Rollup and its plugins
 * takes a third of a second. And a call can wait until a demo needs the package.
 */
export const require: NodeJS.Require = createRequire(import.meta.url);

export const SCHEME_OR_HOST = /^([a-z][a-z\d+.-]+:|\/\/)/i;
export const RELATIVE = /^\.\.?[/\\]/;
const VIRTUAL_MARK_OR_QUERY = /^\0|\?.*$/g;
const UP_TO_PACKAGES = /^.*?(?=node_modules\/)/;

/** A path from the project's root, with forward slashes on every system. */
export const projectPath = (file: string): string =>
  path.relative(".", file).split(path.sep).join("/");

/** The same on every machine, wherever its packages are kept. */
export const publicPath = (file: string): string => projectPath(file).replace(UP_TO_PACKAGES, "");

export const fileOf = (id: string): string => id.replace(VIRTUAL_MARK_OR_QUERY, "");

export const queryOf = (id: string): URLSearchParams => new URLSearchParams(id.split("?")[1]);

export const isPackage = (id: string): boolean =>
  projectPath(fileOf(id)).split("/").includes("node_modules");

export const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

/** Without a byte order mark, as Rollup reads it. */
export const readText = (file: string): string => new TextDecoder().decode(fs.readFileSync(file));

/** Splits `font.woff?v=2#top` into the file's name and the rest. */
export function splitUrl(url: string): [name: string, suffix: string] {
  const end = url.search(/[?#]|$/);
  try {
    return [decodeURIComponent(url.slice(0, end)), url.slice(end)];
  } catch {
    // A lone percent sign stands for itself.
    return [url.slice(0, end), url.slice(end)];
  }
}
