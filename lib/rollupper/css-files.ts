// Finds the files that a stylesheet names.
import { createRequire } from "node:module";
import path from "node:path";
import { isFile, readText, require } from "./files.ts";

/** A name may mean a file beside the stylesheet, or one in a package. */
function placesFor(name: string, from: string): string[] {
  const installed = createRequire(from).resolve.paths(name) ?? [];
  return [path.dirname(from), ...installed].map((place) => path.join(place, name));
}

export function findImportedCss(name: string, from: string): string | undefined {
  const candidates = placesFor(name, from).flatMap((place) => {
    const manifest = path.join(place, "package.json");
    const { style, main } = isFile(manifest) ? JSON.parse(readText(manifest)) : {};
    return [place, `${place}.css`, path.join(place, style ?? main ?? "index.css")];
  });
  try {
    candidates.push(require.resolve(name, { paths: [path.dirname(from)] }));
  } catch {
    // Only a package that renames its files in `exports` needs Node's help.
  }
  return candidates.find((file) => file.endsWith(".css") && isFile(file));
}

/** The file to publish for a `url()`. One in public/ is published already, so it is not returned. */
export function findUrlTarget(name: string, from: string): string | undefined {
  if (!name.startsWith("/")) return placesFor(name, from).find(isFile);
  if (isFile(path.join("public", name))) return undefined;
  return ["src", "."].map((folder) => path.resolve(path.join(folder, name))).find(isFile);
}
