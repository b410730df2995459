// Every change ends in a whole build by a fresh process, so no code, cache or memory outlives an edit.
// That takes seconds. Until then, the last such process previews the edit, in the folder that it built.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { isOtherProcess } from "../shared/processes.ts";
import type { Change } from "./changes.ts";

export interface Outcome {
  error?: string;
  output?: string;
  pathPrefix?: string;
  hasServerOptions?: boolean;
}

/** A whole build is a follow-up if previews have already shown all of its changes. */
export type Kind = "preview" | "follow-up" | "whole";

const BUILDER = fileURLToPath(new URL("builder.ts", import.meta.url));
/** Not _site, so that drafts never lie in the folder that gets uploaded. */
const OUTPUTS = ".cache/serve";
/** An editor writes a file in steps, and "save all" writes several. */
const SETTLE_MILLISECONDS = 30;
const STARTED = String(Date.now());

const discard = (folder: string): Promise<void> =>
  fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => {});

/** Gives nothing if the process ends first. */
function outcomeOf(builder: ChildProcess): Promise<Outcome | undefined> {
  return new Promise((resolve) => {
    const finish = (outcome?: Outcome): void => {
      builder.off("message", finish).off("exit", onExit);
      resolve(outcome);
    };
    const onExit = (): void =>
      finish(builder.killed ? undefined : { error: "The build crashed. The terminal says why." });
    builder.on("message", finish).on("exit", onExit);
  });
}

/** A folder is named after its server, since two may run side by side. */
function clearOldOutputs(): void {
  for (const name of fs.existsSync(OUTPUTS) ? fs.readdirSync(OUTPUTS) : [])
    if (!isOtherProcess(parseInt(name)))
      fs.rmSync(`${OUTPUTS}/${name}`, { recursive: true, force: true });
}

/** Builds at once, and gives the function to call for each change. */
export function startBuilding(
  onBuilt: (outcome: Outcome, kind: Kind) => Promise<void>,
  pathPrefix = "",
): (change: Change) => void {
  const changes = new EventTarget();
  let waiting: Change[] = [];
  let previewer: ChildProcess | undefined;
  let builder: ChildProcess | undefined;
  let wasCut = false;
  let served: string | undefined;

  async function preview(): Promise<boolean> {
    while (waiting.length) {
      await sleep(SETTLE_MILLISECONDS);
      const taken = new Map(waiting.map((change) => [change.file, change]));
      if (waiting.some(({ scope }) => !scope)) previewer?.kill();
      waiting = [];
      for (const change of taken.values()) {
        if (!previewer?.connected || previewer.killed) return false;
        // Many at once are a checkout or a search and replace, which a whole build shows sooner.
        if (taken.size > 3) return !previewer.kill();
        previewer.send(change);
        const outcome = await outcomeOf(previewer);
        if (outcome) await onBuilt(outcome, "preview");
      }
    }
    return true;
  }

  async function build(output: string, kind: Kind): Promise<void> {
    const child = (builder = fork(BUILDER, [output, STARTED, pathPrefix]));
    const outcome = await outcomeOf(child);
    builder = undefined;
    wasCut = child.killed;
    const isGood = outcome && !outcome.error && !child.killed;
    if (outcome && !child.killed) await onBuilt(outcome, kind);
    // A preview adds to the last good build, so only the process behind that one can make it.
    const [ended, unused] = isGood ? [previewer, served] : [child, output];
    if (isGood) [previewer, served] = [child, output];
    ended?.kill();
    if (unused) void discard(unused);
  }

  async function loop(): Promise<never> {
    for (let count = 1, wasPreviewed = false; ; count++, wasPreviewed = await preview()) {
      await build(`${OUTPUTS}/${process.pid}-${count}`, wasPreviewed ? "follow-up" : "whole");
      if (!waiting.length) await once(changes, "change");
    }
  }

  clearOldOutputs();
  void loop();
  return (change) => {
    waiting.push(change);
    // With nothing to preview in, a build must get to its end, however steadily the writer saves.
    const canPreview = previewer?.connected && !previewer.killed;
    if (canPreview || (!change.scope && !wasCut)) builder?.kill("SIGKILL");
    changes.dispatchEvent(new Event("change"));
  };
}
