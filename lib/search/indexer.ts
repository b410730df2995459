// One run of Pagefind. It is a process of its own, so it indexes on another core while we render.
import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import fs from "node:fs";
import path from "node:path";
import type { PagefindIndex } from "pagefind";
import { cutWords, indexLanguage } from "./words.ts";

export interface Entry {
  url: string;
  title: string;
  text: string;
}

export interface Indexer {
  add(entry: Entry): void;
  /** Writes the index and ends the process. It gives the error, if there was one. */
  finish(folder: string): Promise<Error | undefined>;
  stop(): void;
}

/** src/search.njk has an interface of its own. */
const READY_MADE_INTERFACE = /^pagefind-.*(ui|highlight)\.(js|css)$/;

function removeReadyMadeInterface(folder: string): void {
  if (!fs.existsSync(folder)) return;
  for (const name of fs.readdirSync(folder)) {
    if (READY_MADE_INTERFACE.test(name)) fs.rmSync(path.join(folder, name));
  }
}

/** Pagefind keeps its process to itself, and waits for ever if that dies. Node tells us of it. */
function onDeathOfChild<Value>(spawn: () => Value, listener: (error: Error) => void): Value {
  const watch = (message: unknown): void => {
    const { process: child } = message as { process: ChildProcess };
    child.once("exit", (code, signal) =>
      listener(new Error(`Pagefind ended with ${signal ?? `code ${code}`}`)),
    );
  };
  subscribe("child_process", watch);
  try {
    return spawn();
  } finally {
    unsubscribe("child_process", watch);
  }
}

export function startIndexer(siteLanguage: string): Indexer {
  const pagefind = import("pagefind");
  const language = indexLanguage(siteLanguage);
  let isStopped = false;
  let fail: (error: Error) => void;
  /** Resolves with the first error, from whichever request. */
  const failure = new Promise<Error>((resolve) => {
    fail = resolve;
  });

  // All languages share one index, so that a search finds every post. With the extra characters,
  // C# and C++ are different words.
  const options = { forceLanguage: language, includeCharacters: "_#+" };
  const created = pagefind.then(({ createIndex }) =>
    onDeathOfChild(() => createIndex(options), fail),
  );

  async function request(
    send: (index: PagefindIndex) => Promise<{ errors: string[] }>,
  ): Promise<undefined> {
    try {
      const answer = await created;
      const { errors } = answer.index && !isStopped ? await send(answer.index) : answer;
      if (errors.length) fail(new Error(errors[0]));
    } catch (error) {
      fail(error as Error);
    }
  }

  function add({ url, title, text }: Entry): void {
    const content = cutWords(text || title);
    const meta = { title: cutWords(title) };
    void request((index) => index.addCustomRecord({ url, content, meta, language }));
  }

  function stop(): void {
    if (!isStopped) pagefind.then(({ close }) => close()).catch(fail);
    isStopped = true;
  }

  async function finish(folder: string): Promise<Error | undefined> {
    const written = request((index) => index.writeFiles({ outputPath: folder }));
    const error = await Promise.race([failure, written]);
    stop();
    removeReadyMadeInterface(folder);
    return error;
  }

  return { add, finish, stop };
}
