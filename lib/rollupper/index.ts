// An Eleventy plugin for per-page script bundles. It imports nothing from outside this folder.
//
// A bundle's hash is known only when Rollup has seen every entry. So the shortcode leaves a
// placeholder, and when all pages are written the placeholders become script tags.
import fs from "node:fs";
import path from "node:path";
import type { RollupOptions } from "rollup";
import type { Bundle } from "./bundle.ts";
import { findEntry, findMention, type Page } from "./entries.ts";
import { printOrThrow, type Problem } from "./problems.ts";

export interface RollupperOptions {
  shortcode?: string;
  /** Rollup's own options. Entries, file names and the module format stay ours. */
  rollup?: RollupOptions;
  /** By default an error stops the build and a warning is printed. */
  onProblem?: (problem: Problem) => void;
}

interface BuildResult {
  directories: { output: string };
  results: { outputPath: string | false; content: unknown }[];
  runMode: string;
  outputMode: string;
}

/** The part of Eleventy's configuration API that is used here. Eleventy ships no types. */
interface Eleventy {
  directories: { includes: string };
  pathPrefix: string;
  addShortcode(
    name: string,
    run: (this: { page: Page }, name: unknown, fromPost?: unknown) => string,
  ): void;
  addWatchTarget(glob: string): void;
  on(event: "eleventy.after", listener: (result: BuildResult) => Promise<void>): void;
}

const FOLDER = "hashed/js";
/** The quotes are optional because an HTML minifier may have run by then. */
const PLACEHOLDER = /<script data-rollup="?([^"\s>]+)"?><\/script>/g;

/** Swaps a page's placeholders for tags, and names no file twice. */
function insertTags(html: string, { scripts }: Bundle, base: string): string {
  const run = new Set<string>();
  const requested = new Set<string>();
  return html.replace(PLACEHOLDER, (_, entry: string) => {
    const [script = "", ...imports] = scripts.get(decodeURIComponent(entry)) ?? [];
    if (run.has(script)) return "";
    const preloads = imports.filter((file) => !requested.has(file));
    run.add(script);
    for (const file of [script, ...imports]) requested.add(file);
    const links = preloads.map((file) => `<link rel="modulepreload" href="${base}${file}">`);
    return `${links.join("")}<script type="module" src="${base}${script}"></script>`;
  });
}

export function rollupper(eleventy: Eleventy, options: RollupperOptions = {}): void {
  const { shortcode = "rollup", rollup = {}, onProblem = printOrThrow } = options;
  const pathPrefix = path.posix.join("/", eleventy.pathPrefix, "/");

  // It is synchronous because Nunjucks loses an asynchronous shortcode's output in macros and loops.
  eleventy.addShortcode(shortcode, function (argument, fromPost) {
    const name = typeof argument === "string" ? argument : "";
    const entry = findEntry(name, fromPost === true, this.page, pathPrefix);
    if (entry) return `<script data-rollup="${encodeURIComponent(entry)}"></script>`;
    const message = name
      ? `The script "${name}" does not exist. Start with ./ for the post's folder; other paths start at the project's root.`
      : `This tag names no script. Write {% ${shortcode} "./demo.ts" %}, with the quotes.`;
    const place = findMention(name || shortcode, this.page, eleventy.directories.includes);
    onProblem({ severity: "error", ...place, message });
    return "";
  });

  eleventy.addWatchTarget("./**/*.{js,mjs,cjs,ts,mts,tsx,json}");

  eleventy.on("eleventy.after", async ({ directories, results, runMode, outputMode }) => {
    const entries = new Set<string>();
    const pages = results.filter(({ content }) => {
      const found = typeof content === "string" ? [...content.matchAll(PLACEHOLDER)] : [];
      for (const [, entry = ""] of found) entries.add(decodeURIComponent(entry));
      return found.length > 0;
    });
    if (!entries.size) return;

    const { bundle } = await import("./bundle.ts");
    const bundled = await bundle([...entries].sort(), {
      options: rollup,
      minified: runMode === "build",
      onProblem,
    });
    if (!bundled) return;
    const write = (file: string, content: string | Uint8Array): void => {
      if (outputMode !== "fs") return;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
    };
    for (const [name, content] of bundled.files)
      write(path.join(directories.output, FOLDER, name), content);
    for (const page of pages) {
      const html = insertTags(String(page.content), bundled, `${pathPrefix}${FOLDER}/`);
      page.content = html;
      if (page.outputPath) write(page.outputPath, html);
    }
  });
}

export default rollupper;
