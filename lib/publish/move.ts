// Replaces the last build's files with this one's, and touches no file that a build did not write.
import fs from "node:fs";
import path from "node:path";
import { isFile, isWithin, listFiles, writeFile } from "../shared/files.ts";

/** It lives in the output, not in .cache/, because it must last exactly as long as the files it lists. */
const MANIFEST = ".built-files";

function writeManifest(file: string, names: Iterable<string>): void {
  writeFile(`${file}.new`, [...new Set(names)].sort().join("\n"));
  fs.renameSync(`${file}.new`, file);
}

function remove(output: string, name: string): void {
  const file = path.join(output, name);
  const isOurs =
    isFile(file) && isWithin(fs.realpathSync(output), fs.realpathSync(path.dirname(file)));
  if (isOurs) fs.rmSync(file);
  for (
    let folder = path.dirname(file);
    !isWithin(folder, output) && isWithin(output, folder);
    folder = path.dirname(folder)
  ) {
    if (!fs.existsSync(folder)) continue;
    if (!fs.lstatSync(folder).isDirectory() || fs.readdirSync(folder).length) break;
    fs.rmdirSync(folder);
  }
}

/** A folder that the output lacks moves as a whole. */
function move(from: string, to: string): void {
  if (fs.statSync(from).isDirectory() && fs.existsSync(to)) {
    for (const name of fs.readdirSync(from)) move(path.join(from, name), path.join(to, name));
    return;
  }
  try {
    fs.renameSync(from, to);
  } catch {
    // The output is on another drive.
    fs.cpSync(from, to, { recursive: true });
  }
}

export function moveInto(
  output: string,
  stage: string,
  { isPartial }: { isPartial: boolean },
): void {
  const manifest = path.join(output, MANIFEST);
  const before = isFile(manifest) ? fs.readFileSync(manifest, "utf8").split("\n") : [];
  const staged = listFiles(stage);
  const kept = new Set(isPartial ? [...before, ...staged] : staged);

  // Listed before they are moved, so that a build killed halfway leaves no file unaccounted for.
  writeManifest(manifest, [...before, ...staged]);
  for (const name of before) if (!kept.has(name)) remove(output, name);
  move(stage, output);
  writeManifest(manifest, kept);
}
