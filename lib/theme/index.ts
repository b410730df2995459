// The light and dark toggle. Its script is inlined, since it must run before the page is painted.
import fs from "node:fs";
import { transform } from "esbuild";
import type { Eleventy } from "../shared/eleventy.ts";

export function theme(eleventy: Eleventy): void {
  eleventy.addGlobalData("themeScript", async () => {
    const source = fs.readFileSync("lib/theme/toggle.ts", "utf8");
    const { code } = await transform(source, { loader: "ts", format: "iife", minify: true });
    return code.trim();
  });
}
