// Every change ends in a whole build by a fresh process, so no code, cache or memory outlives an edit.
// That takes seconds on a big site. Until then, the last such process previews an edited post.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export interface Outcome {
  error?: string;
  pathPrefix?: string;
}

/** A whole build is a follow-up if previews have already shown all of its changes. */
export type Kind = "preview" | "follow-up" | "whole";

export interface Change {
  file: string;
  canPreview: boolean;
}

const BUILDER = fileURLToPath(new URL("builder.ts", import.meta.url));
/** An editor writes a file in steps, and "save all" writes several. */
const SETTLE_MILLISECONDS = 30;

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

/** Builds at once, and gives the function to call for each change. */
export function startBuilding(
  output: string,
  onBuilt: (outcome: Outcome, kind: Kind) => void,
): (change: Change) => void {
  const changes = new EventTarget();
  let waiting: Change[] = [];
  let previewer: ChildProcess | undefined;
  let builder: ChildProcess | undefined;

  async function preview(): Promise<boolean> {
    while (waiting.length) {
      await sleep(SETTLE_MILLISECONDS);
      const files = new Set(waiting.map(({ file }) => file));
      if (waiting.some(({ canPreview }) => !canPreview)) previewer?.kill();
      waiting = [];
      if (!previewer?.connected || previewer.killed || files.size > 1) return false;
      previewer.send([...files].join());
      const outcome = await outcomeOf(previewer);
      if (outcome) onBuilt(outcome, "preview");
    }
    return true;
  }

  async function loop(): Promise<never> {
    for (let wasPreviewed = false; ; wasPreviewed = await preview()) {
      builder = fork(BUILDER, [output]);
      const outcome = await outcomeOf(builder);
      if (outcome && !builder.killed) {
        // A preview adds to the last good build, so only the process behind that one can make it.
        (outcome.error ? builder : previewer)?.kill();
        if (!outcome.error) previewer = builder;
        onBuilt(outcome, wasPreviewed ? "follow-up" : "whole");
      }
      builder = undefined;
      if (!waiting.length) await once(changes, "change");
    }
  }

  void loop();
  return (change) => {
    waiting.push(change);
    builder?.kill();
    changes.dispatchEvent(new Event("change"));
  };
}
