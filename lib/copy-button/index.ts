// A button on each block of code that copies it. The script is shikier's, since it reads shikier's HTML.
import { definePlugin } from "../plugin.ts";

export const copyButton = definePlugin({
  name: "copy-button",
  setup(kit) {
    kit.addPageAssets({ className: "shiki", script: "lib/shikier/copy.ts" });
  },
});
