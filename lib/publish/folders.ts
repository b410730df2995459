// Moves and removes some of a folder's files, and the folders that this empties.
import fs from "node:fs";
import path from "node:path";
import { listFiles } from "../shared/files.ts";

/** `a/b/c` gives `a`, `a/b` and `a/b/c`. */
const stepsTo = (name: string): string[] =>
  name.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/"));

/** The fewest files and folders that hold the named files and no other. A folder moves in one step. */
function wholeParts(folder: string, names: string[]): Set<string> {
  if (!names.length) return new Set();
  const named = new Set(names);
  const others = listFiles(folder).filter((name) => !named.has(name));
  const mustStay = new Set(others.flatMap(stepsTo));
  const outermostPart = (name: string): string =>
    stepsTo(name).find((step) => !mustStay.has(step)) ?? name;
  return new Set(names.map(outermostPart));
}

function move(from: string, to: string): void {
  if (fs.lstatSync(from).isDirectory() && fs.existsSync(to)) {
    for (const name of fs.readdirSync(from)) move(path.join(from, name), path.join(to, name));
    fs.rmdirSync(from);
    return;
  }
  fs.mkdirSync(path.dirname(to), { recursive: true });
  try {
    fs.renameSync(from, to);
  } catch {
    // The output is on another drive, or Windows holds it open.
    fs.cpSync(from, to, { recursive: true });
    fs.rmSync(from, { recursive: true, maxRetries: 5 });
  }
}

export function moveFiles(from: string, to: string, names: string[]): void {
  for (const part of wholeParts(from, names)) move(path.join(from, part), path.join(to, part));
}

export function removeFiles(folder: string, names: string[]): void {
  for (const part of wholeParts(folder, names))
    fs.rmSync(path.join(folder, part), { recursive: true, force: true, maxRetries: 5 });
}

export function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch {
    // It holds something, or it is a link or a mount.
  }
}
