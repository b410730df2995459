// The files that no site may publish: hidden ones, and those outside the project.
import fs from "node:fs";
import path from "node:path";
import { projectPath } from "./files.ts";

/** A file is copied as it is, or imported as code. Only code may come from a hidden folder. */
export type Use = "copy" | "import";

/** Returns why a file must stay out of the site, as the rest of a sentence that starts with its name. */
export type Refusal = (file: string, use: Use) => string | undefined;

function isHidden(file: string, use: Use): boolean {
  // All of public/ is published as it is, with such folders as .well-known.
  if (file.startsWith("public/")) return false;
  const names = file.split("/").filter((name) => name !== "..");
  // Generated code is often kept in a hidden folder.
  const checked = use === "import" ? names.slice(-1) : names;
  return checked.some((name) => name.startsWith("."));
}

export const refusal: Refusal = (file, use) => {
  // Symbolic links are followed, so that none can lead out.
  const real = projectPath(
    path.relative(fs.realpathSync.native("."), fs.realpathSync.native(file)),
  );
  // Installed packages may be kept anywhere, and are public already.
  if (real.split("/").includes("node_modules")) return undefined;
  if (real.startsWith("../") || path.isAbsolute(real))
    return "lies outside the project. Copy it in, and name the copy.";
  if (isHidden(real, use) || isHidden(projectPath(file), use))
    return "is a hidden file, and those are never published. Give a copy a name with no leading dot.";
  return undefined;
};
