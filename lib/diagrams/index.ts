// A `mermaid` fence is a diagram. The page holds its source, and draw.ts draws it in the browser.
import fs from "node:fs";
import type MarkdownIt from "markdown-it";
import type { Site } from "../settings/index.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { addExtras, type Publish } from "../shared/extras.ts";
import { faultIn, readMermaid } from "./check.ts";
import { diagramsInMarkdown } from "./markdown.ts";

async function tags(publish: Publish): Promise<string> {
  const { build, transform } = await import("esbuild");
  const mermaid = publish("js", "mermaid.js", readMermaid()).split("/").at(-1);
  const [script, style] = await Promise.all([
    build({
      entryPoints: ["lib/diagrams/draw.ts"],
      bundle: true,
      format: "esm",
      write: false,
      minify: true,
      define: { MERMAID_FILE: JSON.stringify(mermaid) },
    }),
    transform(fs.readFileSync("lib/diagrams/diagrams.css"), { loader: "css", minify: true }),
  ]);
  const url = publish("js", "diagrams.js", script.outputFiles[0]?.text ?? "");
  return `<style>${style.code}</style><script type="module" src="${url}"></script>`;
}

export function diagrams(eleventy: Eleventy, site: Site): void {
  const checks: Promise<void>[] = [];
  eleventy.amendLibrary("md", (library: MarkdownIt) => {
    diagramsInMarkdown(library, site.words.diagram, (source, warn) => {
      checks.push(faultIn(source).then((fault) => void (fault && warn(fault))));
    });
  });
  eleventy.on("markdown.rendered", () => Promise.all(checks.splice(0)));

  addExtras(eleventy, '<figure class="diagram"', tags);
}
