// `::: live` shows its HTML, CSS and JavaScript together with their result, and readers can edit them.
//
// The build writes the code into the page. There, page/ makes a program of it and sends that to a
// sandboxed frame, in which frame/ runs it and sends back its height and its console.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { definePlugin } from "../plugin.ts";
import { coloursOf } from "./colours.ts";
import { renderOutput } from "./output.ts";
import { partsOf } from "./parts.ts";

const require = createRequire(import.meta.url);

/** The frame's script is inlined, so that the policy can allow it by its hash. */
function compileRunner(): string {
  // markdown-it cannot wait for an import.
  const { buildSync }: typeof import("esbuild") = require("esbuild");
  const entry = fileURLToPath(new URL("frame/runner.ts", import.meta.url));
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles[0]?.text.trim() ?? "";
}

export const live = definePlugin({
  name: "live",
  setup(kit) {
    const files = [new URL(".", import.meta.url)];
    const cache = kit.openCache<string>({ files, packages: ["esbuild"] });

    function runner(): string {
      const cached = cache.find("runner");
      if (cached) return cached;
      const compiled = compileRunner();
      cache.keep("runner", compiled);
      return compiled;
    }

    kit.addContainer("live", {
      open({ title }) {
        const caption = title ? `<figcaption>${title}</figcaption>` : "";
        return `<figure class="live-example">${caption}\n`;
      },
      close(container) {
        const output = renderOutput({
          title: container.title,
          parts: partsOf(container),
          words: kit.wordsFor(container.data),
          colours: coloursOf(kit.themeClassFor),
          runner: runner(),
        });
        return `${output}</figure>\n`;
      },
    });
    kit.addPageAssets({
      className: "live-example",
      style: new URL("live.css", import.meta.url),
      script: new URL("page/start.ts", import.meta.url),
    });
    // The frame lives under the page's policy, and runs the example's scripts as blobs.
    kit.addToPolicy({ className: "live-example", directive: "script-src", source: "blob:" });
  },
});
