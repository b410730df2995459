// Finds the project's file that a URL in a post means.
import fs from "node:fs";
import path from "node:path";
import { isFile, isInProject, projectPath } from "../shared/files.ts";
import { isRemote, splitUrl } from "../shared/urls.ts";

export interface LocalFile {
  file: string;
  /** Why it must not be published. */
  refusal?: string;
}

export function findFile(url: string, source: string): LocalFile | undefined {
  if (isRemote(url)) return undefined;
  const name = splitUrl(url).path.replaceAll("\\", "/");
  const folders = !name.startsWith("/")
    ? [path.dirname(source)]
    : name.startsWith("/assets/")
      ? ["public", "src", "."]
      : ["public", "src"];
  // macOS may store an accent in a file's name as two characters.
  const spellings = [name, name.normalize("NFC"), name.normalize("NFD")];
  const found =
    name &&
    folders
      .flatMap((folder) => spellings.map((spelling) => path.join(folder, spelling)))
      .find(isFile);
  if (!found) return undefined;

  const file = projectPath(found);
  if (!isInProject(file))
    return { file, refusal: "lies outside the project. Copy it in, and name the copy." };
  const isHidden = [file, projectPath(fs.realpathSync(file))].some(
    (route) => !route.startsWith("public/") && /(^|\/)\./.test(route),
  );
  return {
    file,
    refusal: isHidden
      ? "is a hidden file, and those are never published. Give a copy a name with no leading dot."
      : undefined,
  };
}
