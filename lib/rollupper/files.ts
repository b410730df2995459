// Helpers for paths, and for what a module's id says about its file.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/**
 * Packages are loaded with this. tsx reads through every module that is imported, which for Rollup
 * and its plugins takes a third of a second. A call can also wait until a demo needs the package.
 */
export const require: NodeJS.Require = createRequire(import.meta.url);

export const SCHEME_OR_HOST = /^([a-z][a-z\d+.-]+:|\/\/)/i;
export const RELATIVE = /^\.\.?[/\\]/;
export const ENDS_IN_EXTENSION = /\.\w+$/;
const VIRTUAL_MARK_OR_QUERY = /^\0|\?.*$/g;
const UP_TO_PACKAGES = /^.*?(?=node_modules\/)/;

/** A path from the project's root, with forward slashes on every system. */
export const projectPath = (file: string): string =>
  path.relative(".", file).split(path.sep).join("/");

/** How a module in the folder would import the file. */
export function relativeName(folder: string, file: string): string {
  const name = path.relative(folder, file).split(path.sep).join("/");
  return RELATIVE.test(name) ? name : `./${name}`;
}

/** A path that is the same on every machine, wherever its packages are kept. */
export const publicPath = (file: string): string => projectPath(file).replace(UP_TO_PACKAGES, "");

/** By Rollup's convention, the id of a module that has no file starts with `\0`. */
export const isVirtualId = (id: string): boolean => id.startsWith("\0");

/** The file behind a module's id, without that mark or a query. */
export const fileOf = (id: string): string => id.replace(VIRTUAL_MARK_OR_QUERY, "");

/** The query and the fragment of an id. A `#` before the query belongs to the file's name. */
export function suffixOf(id: string): { query: URLSearchParams; fragment: string } {
  const [, query = "", fragment = ""] = /\?([^#]*)(.*)/.exec(id) ?? [];
  return { query: new URLSearchParams(query), fragment };
}

export const queryOf = (id: string): URLSearchParams => suffixOf(id).query;

export const isPackage = (id: string): boolean =>
  projectPath(fileOf(id)).split("/").includes("node_modules");

export const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

export const isFolder = (folder: string): boolean =>
  fs.existsSync(folder) && fs.statSync(folder).isDirectory();

/** A folder and those above it, as far as the project's root. */
export function foldersUpToRoot(folder: string): string[] {
  const parent = path.dirname(folder);
  const isLast = folder === process.cwd() || folder === parent;
  return isLast ? [folder] : [folder, ...foldersUpToRoot(parent)];
}

/** As under Vite, a leading slash means public/ or the project's root. */
export const fromRoot = (name: string): string[] =>
  ["public", "."].map((folder) => path.resolve(path.join(folder, name)));

/** The places where a path that starts with a package's name may be installed. */
export function inPackages(name: string, from: string): string[] {
  const folders = createRequire(from).resolve.paths(name) ?? [];
  return folders.map((folder) => path.join(folder, name));
}

export const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split("\n").length;

/** Reads a file as Rollup does, which drops a byte order mark. */
export const readText = (file: string): string => new TextDecoder().decode(fs.readFileSync(file));

/** Splits `font.woff?v=2#top` into the file's name and the rest. */
export function splitUrl(url: string): { name: string; suffix: string } {
  const end = url.search(/[?#]|$/);
  const name = url.slice(0, end);
  const suffix = url.slice(end);
  try {
    return { name: decodeURIComponent(name), suffix };
  } catch {
    // A lone percent sign stands for itself.
    return { name, suffix };
  }
}
