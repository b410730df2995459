// Builds into a scratch folder, and moves the result to the real output only when all is well.
import fs from "node:fs";
import path from "node:path";
import { plainError } from "../report/problems.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { isWithin } from "../shared/files.ts";
import { moveInto } from "./move.ts";

const STAGES = ".cache/stage";
const SOURCE_FOLDERS = [
  "src",
  "_includes",
  "css",
  "assets",
  "public",
  "lib",
  "test",
  "docs",
  "bench",
  "node_modules",
  ".git",
];

function realPath(folder: string): string {
  const whole = path.resolve(folder);
  return fs.existsSync(whole)
    ? fs.realpathSync(whole)
    : path.join(realPath(path.dirname(whole)), path.basename(whole));
}

function refuseSources(output: string): void {
  const [target, project] = [realPath(output), realPath(".")];
  if (
    isWithin(target, project) ||
    SOURCE_FOLDERS.some((name) => isWithin(path.join(project, name), target))
  ) {
    throw plainError(
      `The output "${output}" holds source files. Give --output a folder of its own, such as _site.`,
    );
  }
}

function isOtherLiveProcess(id: number): boolean {
  try {
    return id > 0 && id !== process.pid && process.kill(id, 0);
  } catch {
    return false;
  }
}

/** A stage is named after its process, since `npm start` and a build may run side by side. */
function clearStages(): void {
  for (const name of fs.existsSync(STAGES) ? fs.readdirSync(STAGES) : []) {
    if (!isOtherLiveProcess(parseInt(name)))
      fs.rmSync(path.join(STAGES, name), { recursive: true, force: true, maxRetries: 5 });
  }
}

export function publish(eleventy: Eleventy): void {
  let directories: { output: string };
  let output = "";

  eleventy.on("eleventy.config", (config) => {
    directories = config.directories;
    Reflect.deleteProperty(directories, "output");
    output = directories.output;
    refuseSources(output);
  });

  // Before every other listener, so that all of them see the stage as the output.
  eleventy.events.prependListener("eleventy.before", () => {
    clearStages();
    fs.mkdirSync(STAGES, { recursive: true });
    const stage = `./${STAGES}/${path.basename(fs.mkdtempSync(`${STAGES}/${process.pid}-`))}/`;
    // Eleventy's own setter does nothing once --output is given, so its getter is shadowed.
    Object.defineProperty(directories, "output", { value: stage, configurable: true });
  });

  eleventy.on("eleventy.after", ({ results, outputMode, incremental }) => {
    const stage = directories.output;
    Reflect.deleteProperty(directories, "output");
    // A dry run has no results.
    if (outputMode === "fs" && results.length) moveInto(output, stage, { isPartial: incremental });
    clearStages();
  });
}
