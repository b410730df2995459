// Runs Nunjucks on a post's prose, without letting it delete anything or end the build.
import path from "node:path";
import { report } from "../report/problems.ts";
import type { Eleventy, NunjucksEngine, PageData } from "../shared/eleventy.ts";
import { isInProject } from "../shared/files.ts";
import { withoutLiquid } from "./jekyll.ts";
import { protectStrays } from "./strays.ts";

type Run = (text: string, file: string, data: PageData) => Promise<string>;

/** Nunjucks reports on several lines: where, then for each include where, then what. */
function describe({ message }: Error, text: string): { line: number; message: string } {
  const reason = (message.trim().split("\n").at(-1) ?? "").trim().replace(/^(\w*Error: )+/, "");
  const lineWith = (part: string): number =>
    text.split("\n").findIndex((row) => /\{[{%]/.test(row) && row.includes(part)) + 1;
  // For these two, the line that Nunjucks gives is missing or wrong.
  const [, kind, missing = ""] = /(template|filter) not found: (.*)/.exec(reason) ?? [];
  const name = path.basename(missing);
  const line =
    (kind ? lineWith(name) : Number(/^.*\[Line (\d+)/.exec(message)?.[1])) || lineWith("") || 1;
  return kind === "template"
    ? {
        line,
        message: `"${name}" cannot be included. Name a file in _includes, or one in the project.`,
      }
    : {
        line,
        message: `Nunjucks stops here: ${reason}. Mend the tag, or put it in backticks to show it.`,
      };
}

/** Whether `site.title` has a value that can be printed. */
function isPrintable(data: object, keys: string[]): boolean {
  const value = keys.reduce<unknown>((parent, key) => Object(parent)[key], data);
  return value !== undefined && value !== null && Object.getPrototypeOf(value) !== Object.prototype;
}

export function nunjucksForProse(eleventy: Eleventy): Run {
  let engine: NunjucksEngine;
  eleventy.on("eleventy.engine.njk", (created) => {
    engine = created;
    for (const loader of created.environment.loaders) {
      const getSource = loader.getSource.bind(loader);
      loader.getSource = (name) => {
        const source = getSource(name);
        return source && isInProject(source.path) ? source : null;
      };
    }
  });

  return async (original, file, data) => {
    // Most posts have no tags, and Nunjucks reads slowly.
    if (!/\{[{%#]/.test(original)) return original;
    const { nunjucks, environment } = engine;
    const known = {
      isTag: (name: string) => environment.extensionsList.some(({ tags }) => tags.includes(name)),
      isVariable: (name: string) =>
        Object.hasOwn(data, name) || Object.hasOwn(environment.globals, name),
      isPrintable: (keys: string[]) => isPrintable(data, keys),
    };
    const { text, restore } = protectStrays(withoutLiquid(original), known, (line, stray) => {
      const message = `"${stray}" means nothing to Nunjucks, so it is shown as typed. Mend it, rewrite it if it is another generator's, or put it in backticks.`;
      report({ severity: "warning", file, line, message });
    });
    const strict = Object.create(environment, {
      opts: { value: { ...environment.opts, throwOnUndefined: true } },
    });

    return new Promise((resolve, reject) => {
      new nunjucks.Template(text, strict, path.resolve(file)).render(data, (error, result) => {
        // This page prints a post that is not rendered yet. Eleventy then tries it again later.
        if (error?.message.includes("TemplateContentPrematureUseError")) return reject(error);
        if (error) report({ severity: "error", file, ...describe(error, text) });
        resolve(error ? original : restore(result));
      });
    });
  };
}
