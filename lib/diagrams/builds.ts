// Which build of Mermaid checks and draws the diagrams.
import { createRequire } from "node:module";
import type { Kit } from "../plugin.ts";
import { SETTINGS_FILE } from "../shared/sources.ts";

const TINY = { module: "@mermaid-js/tiny", script: new URL("tiny.ts", import.meta.url) };
const FULL = { module: "mermaid/dist/mermaid.min.js", script: new URL("full.ts", import.meta.url) };

export function chooseBuild({ report, site }: Kit): { module: string; script: URL } {
  if (!site.fullMermaid) return TINY;
  try {
    createRequire(import.meta.url).resolve(FULL.module);
    return FULL;
  } catch {
    const message = `"fullMermaid" needs a package that is not installed. Run npm install mermaid, or remove the setting.`;
    report({ severity: "error", file: SETTINGS_FILE, near: ["fullMermaid"], message });
    return TINY;
  }
}
