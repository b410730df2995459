// Types in code blocks: `ts twoslash` is checked by TypeScript, and shows what that knows.
import fs from "node:fs";
import type MarkdownIt from "markdown-it";
import type { Eleventy } from "../shared/eleventy.ts";
import { addExtras, type Publish } from "../shared/extras.ts";
import type { Annotator, Annotators } from "../shikier/read/source.ts";
import { addStyle, readCss } from "../shikier/render/styles.ts";
import { type Checker, openChecker } from "./cache.ts";

async function popupScript(publish: Publish): Promise<string> {
  const { transform } = await import("esbuild");
  const source = fs.readFileSync(new URL("popup.ts", import.meta.url));
  const { code } = await transform(source, { loader: "ts", format: "esm", minify: true });
  return `<script type="module" src="${publish("js", "types.js", code)}"></script>`;
}

export function twoslash(eleventy: Eleventy): void {
  let checker: Checker | undefined;

  const annotate: Annotator = (code, { language, folder, complainAt }) => {
    const { lines, problems } = (checker ??= openChecker()).check(code, language, folder);
    for (const { line, severity, message } of problems) complainAt(line)(severity, message);
    return lines;
  };

  eleventy.amendLibrary("md", (library: MarkdownIt) => {
    const options = library.options as Annotators;
    options.annotators = { ...options.annotators, twoslash: annotate };
  });

  eleventy.addTransform(
    "twoslash",
    function (this: { page: { outputPath: unknown } }, content: string) {
      const isPage = String(this.page.outputPath).endsWith(".html");
      if (!isPage || !content.includes('<span class="twoslash-')) return content;
      return addStyle(content, readCss(new URL("style.css", import.meta.url)));
    },
  );

  addExtras(eleventy, '<span class="twoslash-hover"', popupScript);

  eleventy.on("eleventy.before", () => checker?.refresh());
  eleventy.on("eleventy.after", () => checker?.save());
}
