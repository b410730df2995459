// The light and dark toggle. Its script is inlined, since it must run before the page is painted.
import fs from "node:fs";
import { definePlugin } from "../plugin.ts";

const SCRIPT = new URL("toggle.ts", import.meta.url);

async function compile(): Promise<string> {
  const { transform } = await import("esbuild");
  const source = fs.readFileSync(SCRIPT, "utf8");
  const { code } = await transform(source, { loader: "ts", format: "iife", minify: true });
  return code.trim();
}

export const theme = definePlugin({
  name: "theme",
  setup(kit) {
    const cache = kit.openCache<string>({ files: [SCRIPT], packages: ["esbuild"] });
    kit.eleventy.addGlobalData("themeScript", () => cache.get("toggle", compile));
  },
});
