// A `mermaid` fence is a diagram. The page holds its source, and draw.ts draws it in the browser.
import { definePlugin, escapeHtml, type Fence } from "../plugin.ts";
import { chooseBuild } from "./builds.ts";
import { syntaxErrorIn } from "./check.ts";

const TITLE_OPTION = /\btitle=(["'])(.*?)\1/;
/** What Mermaid gives to screen readers. */
const OWN_DESCRIPTION = /(?<=^[ \t]*acc(?:Title|Descr)[ \t]*:).*/gm;

function figure({ code, options }: Fence, label: string): string {
  const title = TITLE_OPTION.exec(options)?.[2];
  // Arrows and keywords would only clutter a search result.
  const text = code.match(OWN_DESCRIPTION)?.join(" ") ?? "";
  return [
    '<figure class="diagram">',
    `<div tabindex="0" role="group" aria-label="${escapeHtml(label)}" data-reads-as="${escapeHtml(text)} ">`,
    `<pre><code>${escapeHtml(code)}</code></pre></div>`,
    title ? `<figcaption>${escapeHtml(title)}</figcaption>` : "",
    "</figure>\n",
  ].join("");
}

async function check({ code, report }: Fence, module: string): Promise<void> {
  const message = await syntaxErrorIn(code, module);
  if (message) report({ severity: "warning", message });
}

export const diagrams = definePlugin({
  name: "diagrams",
  setup(kit) {
    const { module, script } = chooseBuild(kit);
    // markdown-it cannot wait for Mermaid's parser, so the page waits once it is rendered.
    const checks: Promise<void>[] = [];
    kit.eleventy.on("markdown.rendered", () => Promise.all(checks.splice(0)));

    kit.addFence("mermaid", (fence) => {
      checks.push(check(fence, module));
      return figure(fence, kit.wordsFor(fence.data).diagram);
    });
    kit.addPageAssets({
      className: "diagram",
      style: new URL("diagrams.css", import.meta.url),
      script,
    });
  },
});
