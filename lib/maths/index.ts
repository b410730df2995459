// TeX between dollars, typeset by KaTeX while the site is built.
import { definePlugin } from "../plugin.ts";
import { mathsInMarkdown, renderMathsFence } from "./markdown.ts";
import { mathsInTitles } from "./titles.ts";

export const maths = definePlugin({
  name: "maths",
  setup(kit) {
    const label = kit.site.words.formula;
    kit.amendMarkdown((markdown) => mathsInMarkdown(markdown, label));
    kit.addFence("math", (fence) => renderMathsFence(fence, label));
    mathsInTitles(kit);
    // TeX is full of braces.
    kit.hideFromTemplates(["maths", "maths_block"]);
    kit.addPageAssets({ className: "maths", style: new URL("maths.css", import.meta.url) });
  },
});
