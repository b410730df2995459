// {% inlineScript "path" %} is for the rare script that must run before the page is painted.
import fs from "node:fs";
import { transformSync } from "esbuild";
import type { Eleventy } from "./shared/eleventy.ts";

export function inlineScripts(eleventy: Eleventy): void {
  const scripts = new Map<string, string>();
  eleventy.on("eleventy.before", () => scripts.clear());
  eleventy.addShortcode("inlineScript", (file: string) => {
    const options = { loader: "ts", format: "iife", minify: true, sourcefile: file } as const;
    const code =
      scripts.get(file) ?? transformSync(fs.readFileSync(file, "utf8"), options).code.trim();
    scripts.set(file, code);
    // lib/headers lets a script with this attribute through the security policy.
    return `<script data-allow>${code}</script>`;
  });
}
