// Which files Eleventy is going to find, and which it will ignore. It tells that only after it has
// read them, so its rules are followed here.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Eleventy } from "../shared/eleventy.ts";
import { isFile } from "../shared/files.ts";
import { usesGitIgnore } from "../shared/internals.ts";

// With an import in place of require, tsx would read through each of the package's modules.
const { escapePath, globSync }: typeof import("tinyglobby") = createRequire(import.meta.url)(
  "tinyglobby",
);

const AS_ELEVENTY_MATCHES = { dot: true, caseSensitiveMatch: false };

/** Eleventy reads each line as a pattern from that file's folder, and skips negations. */
function patternsIn(file: string): string[] {
  const lines = isFile(file) ? fs.readFileSync(file, "utf8").split("\n") : [];
  return lines
    .map((line) => line.trim())
    .filter((line) => /^[^#!]/.test(line))
    .map((line) => path.posix.join(path.posix.dirname(file), line));
}

function ignorePatterns(eleventy: Eleventy): string[] {
  const lists = [".eleventyignore", `${eleventy.directories.input}.eleventyignore`];
  if (usesGitIgnore(eleventy)) lists.push(".gitignore");
  return [...eleventy.ignores, ...lists.flatMap(patternsIn)];
}

export function findMarkdown(eleventy: Eleventy): string[] {
  const { input, includes, layouts = includes, data } = eleventy.directories;
  const ignore = [...ignorePatterns(eleventy), includes, layouts, data];
  return globSync(`${input}**/*.{md,markdown}`, { ...AS_ELEVENTY_MATCHES, ignore }).sort();
}

/** Returns a test for whether an existing file matches one of the patterns that are set by now. */
export function ignoredFiles(eleventy: Eleventy): (file: string) => boolean {
  const options = { ...AS_ELEVENTY_MATCHES, ignore: ignorePatterns(eleventy) };
  return (file) => globSync(escapePath(file), options).length === 0;
}
