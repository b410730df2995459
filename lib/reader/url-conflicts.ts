// Finds two pages that want one URL.
import { formatProblems } from "../report/format.ts";
import { plainError, type Problem, report, takeProblems } from "../report/problems.ts";
import type { Eleventy, PageData } from "../shared/eleventy.ts";
import { projectPath } from "../shared/files.ts";
import { isMarkdown } from "../shared/sources.ts";
import { findKey } from "./data-files.ts";

/** The first file to ask for each URL. */
type Owners = Map<string, string>;

/** Gives the URL to the file, or returns the problem if another has it. */
function reserve(owners: Owners, url: string, file: string): Problem | undefined {
  // On macOS and Windows, and on Netlify, letter case does not tell two URLs apart.
  const owner = owners.get(url.toLowerCase());
  if (!owner) {
    owners.set(url.toLowerCase(), file);
    return undefined;
  }
  // A post is more likely to be at fault than a template.
  const blamed = isMarkdown(file) ? file : owner;
  const other = blamed === file ? owner : file;
  const place = findKey([blamed], "permalink") ?? findKey([blamed], "slug");
  const message = `This page and ${projectPath(other)} both have the URL ${url}. Rename one, or give it another permalink.`;
  return { severity: "error", file: blamed, ...place, message };
}

function fixedPermalink({ permalink, eleventyComputed }: PageData): string | undefined {
  const isComputed = Object.hasOwn(eleventyComputed ?? {}, "permalink");
  if (isComputed || typeof permalink !== "string" || permalink.includes("{")) return undefined;
  return permalink;
}

/** Returns the function to call with each Markdown page, once it has its permalink. */
export function checkUrlConflicts(eleventy: Eleventy): (data: PageData) => void {
  const owners: Owners = new Map();
  eleventy.on("eleventy.before", () => owners.clear());

  // A conflict with a template shows only here, and Eleventy would stop on it with a stack trace.
  eleventy.on("eleventy.contentMap", ({ inputPathToUrl }) => {
    const finalOwners: Owners = new Map();
    const conflicts = Object.entries(inputPathToUrl).flatMap(([file, urls]) =>
      urls.filter((url) => url !== false).flatMap((url) => reserve(finalOwners, url, file) ?? []),
    );
    if (!conflicts.length) return;
    conflicts.forEach(report);
    throw plainError(formatProblems(takeProblems()).join("\n"));
  });

  return (data) => {
    const url = fixedPermalink(data);
    const conflict = url && reserve(owners, url, data.page.inputPath);
    if (!conflict) return;
    report(conflict);
    // The build goes on, to find the other mistakes too.
    data.permalink = false;
  };
}
