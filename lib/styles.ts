// Publishes css/ as one stylesheet, under a name that changes with its content.
import path from "node:path";
import { definePlugin, type Kit } from "./plugin.ts";
import { isFile, writeFile } from "./shared/files.ts";
import { compileStylesheet } from "./styles/compile.ts";

const ENTRY = "css/main.css";
/** While serving the name stays, so that no page needs rendering for a change of style. */
const SERVED_URL = "/hashed/css/main.css";

function setup(kit: Kit): void {
  const { eleventy } = kit;
  let url = "";
  let isServing = false;
  let isWritten = false;

  async function write(): Promise<void> {
    if (isWritten) return;
    isWritten = true;
    if (!isFile(ENTRY)) {
      const message = "The blog's stylesheet does not exist. Create it, even if it is empty.";
      return kit.report({ severity: "error", file: ENTRY, message });
    }
    const css = await compileStylesheet(eleventy, kit, ENTRY);
    if (isServing) writeFile(path.join(eleventy.directories.output, SERVED_URL), css);
    url = isServing ? SERVED_URL : kit.writeAsset("css", ENTRY, css);
  }

  eleventy.addWatchTarget("css/");
  eleventy.addShortcode("stylesheet", () => (url ? `<link rel="stylesheet" href="${url}">` : ""));
  eleventy.on("eleventy.before", ({ runMode }) => {
    isServing = runMode === "serve";
    isWritten = false;
  });
  // By now the gate knows the drafts, and no layout has been rendered.
  eleventy.on("eleventy.contentMap", write);
  // A build with no page to render may never get that far.
  eleventy.on("eleventy.after", write);
}

export const styles = definePlugin({ name: "styles", stage: "assets", setup });
