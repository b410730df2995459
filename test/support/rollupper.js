// Rollupper without Eleventy, in a scratch site. It changes the working folder, so tests take turns.
import { rollupper } from "../../lib/rollupper/index.ts";
import { placeholder } from "../../lib/rollupper/tags.ts";
import { emptySite } from "./site.js";

const HASHED_NAME = /[\w-]+-[\w-]{8,12}\.\w+(?=["')])/g;
const ignore = () => {};

export function scripts(context, files, { runMode = "build", emit = ignore, rollup } = {}) {
  const site = emptySite(files);
  const home = process.cwd();
  process.chdir(site.at("."));
  context.after(() => process.chdir(home));

  let finish;
  let problems;
  const on = (_, listener) => (finish = listener);
  const onProblem = ({ file, line, message }) => problems.push(`${file}:${line}: ${message}`);
  // Nothing answers rollupper's call for stages, so it sets itself up as in a bare site.
  const emitOwn = async (name, detail) => (name === "plugin.added" ? [] : emit(name, detail));
  const ready = rollupper(
    { pathPrefix: "/", addShortcode: ignore, addWatchTarget: ignore, on, emit: emitOwn },
    { rollup, onProblem },
  );

  return Object.assign(site, {
    /** An incremental build that has rendered a page for each entry. Gives its problems. */
    async build(...entries) {
      const results = entries.map((entry) => ({
        outputPath: `_site/${entry}.html`,
        content: placeholder(entry),
      }));
      const directories = { output: "_site" };
      problems = [];
      await ready;
      await finish({ directories, results, runMode, outputMode: "fs", incremental: true });
      return problems.join("\n");
    },
    /** The text of an entry's page, and of every file that it leads to. */
    loaded(entry) {
      const urls = new Set([`/${entry}.html`]);
      for (const url of urls)
        for (const [name] of site.read(url).matchAll(HASHED_NAME)) urls.add(`/hashed/js/${name}`);
      return [...urls].map(site.read).join("\n");
    },
  });
}
