// Finds the files that a stylesheet names.
import { createRequire } from "node:module";
import path from "node:path";
import { fromRoot, inPackages, isFile, readText, splitUrl } from "../files.ts";
import type { Tsconfigs } from "../tsconfigs.ts";

/** A name may mean a file beside the stylesheet, or one in a package. */
function placesFor(name: string, from: string): string[] {
  return [path.join(path.dirname(from), name), ...inPackages(name, from)];
}

/** The stylesheet that a path means, which may lack its extension or be a package's folder. */
function stylesheetAt(place: string): string | undefined {
  const manifest = path.join(place, "package.json");
  const { style, main } = isFile(manifest) ? JSON.parse(readText(manifest)) : {};
  const candidates = [place, `${place}.css`, path.join(place, style ?? main ?? "index.css")];
  return candidates.find((file) => file.endsWith(".css") && isFile(file));
}

/** What the `exports` or `imports` of a package.json make of a name. */
function resolveWithNode(name: string, from: string): string[] {
  try {
    return [createRequire(from).resolve(name)];
  } catch {
    return [];
  }
}

export function findImportedCss(
  specifier: string,
  from: string,
  tsconfigs: Tsconfigs,
): string | undefined {
  const name = specifier.replace(/\?.*/, "");
  const firstIn = (places: string[]): string | undefined => places.map(stylesheetAt).find(Boolean);
  const rooted = name.startsWith("/") ? fromRoot(name) : [];
  return (
    firstIn([...rooted, ...placesFor(name, from)]) ??
    firstIn([...tsconfigs.aliases(name, from), ...resolveWithNode(name, from)])
  );
}

/** The file to copy for a `url()`. One in public/ is on the site already, so it is not returned. */
export function findUrlTarget(url: string, from: string, tsconfigs: Tsconfigs): string | undefined {
  const { name } = splitUrl(url);
  if (!name.startsWith("/"))
    return placesFor(name, from).find(isFile) ?? tsconfigs.aliases(name, from).find(isFile);
  if (isFile(path.join("public", name))) return undefined;
  return ["src", "."].map((folder) => path.resolve(path.join(folder, name))).find(isFile);
}
