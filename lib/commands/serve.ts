// npm start. Eleventy's own --serve ends on some mistakes, and misses deleted posts.
import { parseArgs } from "node:util";
import { watch } from "chokidar";
import { isMarkdown } from "../reader/sources.ts";
import { startBuilding } from "../serve/builds.ts";
import { devServer } from "../serve/server.ts";
import { projectPath } from "../shared/files.ts";

/** Not _site, so that drafts never lie in the folder that gets uploaded. */
const OUTPUT = ".cache/serve";
/** Outputs, logs, packages, and the hidden and backup files that editors write. */
const IGNORED = /^_site(\/|$)|(^|\/)(node_modules(\/|$)|\.(?!eleventy))|(~|\.log|\.out)$/;

const { values } = parseArgs({
  options: { port: { type: "string", default: "8080" } },
  strict: false,
});
if (!/^\d+$/.test(String(values.port)) || Number(values.port) > 65_535) {
  console.error(`"${values.port}" is not a port. Use a number, as in: npm start -- --port=3000`);
  process.exit(1);
}

const watcher = watch(".", {
  ignoreInitial: true,
  ignored: (file) => IGNORED.test(projectPath(file)),
});
watcher.on("error", (error) => console.error(String(error)));
watcher.once("ready", () => {
  const onChange = startBuilding(OUTPUT, devServer(OUTPUT, Number(values.port)));
  watcher.on("all", (event, changed) => {
    const file = projectPath(changed);
    console.log(`Changed: ${file}`);
    onChange({
      file,
      canPreview: event === "change" && file.startsWith("src/") && isMarkdown(file),
    });
  });
});
