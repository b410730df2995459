// The files that a build has written, and the ids in them.
import fs from "node:fs";
import path from "node:path";
import { listFiles } from "../shared/files.ts";
import { idsIn } from "../shared/html.ts";

export interface Output {
  /** From the site's root. */
  files: Set<string>;
  /** The file that a host finds at a path. */
  fileAt(url: string): string | undefined;
  /** A file that would be found there, but for the letter case. */
  fileLike(url: string): string | undefined;
  hasId(file: string, id: string): boolean;
}

const filesFor = (url: string): string[] => [
  url,
  path.posix.join(url, "index.html"),
  `${url}.html`,
];

/** `seenIds` has those that the pass over the tags met, by file. It spares reading the pages again. */
export function readOutput(folder: string, seenIds: Map<string, Set<string>>): Output {
  const files = new Set(listFiles(folder).map((name) => `/${name}`));
  const readIds = new Map<string, Set<string>>();
  let byLowerCase: Map<string, string> | undefined;

  function fileLike(url: string): string | undefined {
    byLowerCase ??= new Map(Array.from(files, (file) => [file.toLowerCase(), file]));
    return filesFor(url.toLowerCase())
      .map((file) => byLowerCase?.get(file))
      .find(Boolean);
  }

  function hasId(file: string, id: string): boolean {
    if (seenIds.get(file)?.has(id)) return true;
    // The page may be a copied one, or a transform may have added the id.
    const ids = readIds.get(file) ?? new Set(idsIn(fs.readFileSync(folder + file, "utf8")));
    readIds.set(file, ids);
    return ids.has(id);
  }

  return { files, fileAt: (url) => filesFor(url).find((file) => files.has(file)), fileLike, hasId };
}
