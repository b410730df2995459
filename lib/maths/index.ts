// TeX between dollars, typeset by KaTeX while the site is built.
import { definePlugin } from "../plugin.ts";
import { mathsInMarkdown, renderMathsFence } from "./markdown.ts";
import { mathsInTitles } from "./titles.ts";

export const maths = definePlugin({
  name: "maths",
  setup(kit) {
    kit.amendMarkdown((markdown) => mathsInMarkdown(markdown, kit.wordsFor));
    kit.addFence("math", (fence) => renderMathsFence(fence, kit.wordsFor(fence.data).formula));
    mathsInTitles(kit);
    // TeX is full of braces.
    kit.hideFromTemplates(["maths", "maths_block"]);
    kit.addPageAssets({ className: "maths", style: new URL("maths.css", import.meta.url) });
  },
});
