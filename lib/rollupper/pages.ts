// The pages that have scripts. They are remembered, since a build after a script's edit may render none.
import fs from "node:fs";
import { isUnchanged } from "./change-times.ts";
import type { Bundle } from "./run.ts";
import { entriesIn } from "./tags.ts";

export interface Result {
  outputPath: string | false;
  content: unknown;
}

export interface ScriptPage {
  result: Result;
  /** The page as Eleventy rendered it, with its placeholders. */
  html: string;
  entries: string[];
  /** All of a page's scripts come from one bundle, so that they share their modules. */
  bundle?: Bundle;
}

export class Pages {
  #pages: ScriptPage[] = [];
  #bundles: Bundle[] = [];

  /** Takes in a build's results, and returns the pages whose tags are missing or out of date. */
  update(results: Result[], isWholeSite: boolean): ScriptPage[] {
    this.#bundles = [...new Set(this.#pages.flatMap(({ bundle }) => bundle ?? []))];
    const rendered = new Set(results.map(({ outputPath }) => outputPath));
    const isKept = ({ result: { outputPath } }: ScriptPage): boolean =>
      !isWholeSite && !rendered.has(outputPath) && fs.existsSync(outputPath || "");
    const fresh = results.flatMap((result) => {
      const html = typeof result.content === "string" ? result.content : "";
      const entries = entriesIn(html);
      return entries.length ? [{ result, html, entries }] : [];
    });
    this.#pages = [...this.#pages.filter(isKept), ...fresh];
    return this.#pages.filter((page) => !page.bundle || !isUpToDate(page.bundle, page));
  }

  /** An earlier bundle that is still right for the page. */
  findBundle(page: ScriptPage): Bundle | undefined {
    return this.#bundles.find((bundle) => isUpToDate(bundle, page));
  }
}

const isUpToDate = (bundle: Bundle, page: ScriptPage): boolean =>
  page.entries.every((name) => {
    const entry = bundle.entries.get(name);
    return entry !== undefined && isUnchanged(entry.changeTimes);
  });
