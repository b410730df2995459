// Finds the stretches of each line that word marks cover.
import vm from "node:vm";
import { type Stopwatch, TooSlow } from "../limits.ts";
import { isRemoved, type Line, type WordEffect } from "../read/marks.ts";

/** For each character of a line, the tag that wraps it, if any. */
export type WordTags = (WordEffect["tag"] | undefined)[];

const MAX_MILLISECONDS = 3000;

function* spansOf(text: string, pattern: string | RegExp): Generator<[number, number]> {
  if (typeof pattern === "string") {
    for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + pattern.length)) {
      yield [at, at + pattern.length];
    }
    return;
  }
  for (const match of text.matchAll(pattern)) {
    // As in Expressive Code, a pattern with groups marks only the groups.
    const [whole, ...groups] = match.indices ?? [];
    const matched = groups.filter((group) => group !== undefined);
    if (matched.length) yield* matched;
    else if (whole) yield whole;
  }
}

function tagWords({ text, words }: Line): WordTags {
  const tags: WordTags = words.size ? new Array<undefined>(text.length) : [];
  for (const { pattern, tag } of words) {
    for (const [start, end] of spansOf(text, pattern)) tags.fill(tag, start, end);
  }
  return tags;
}

/** Adds the words that a comparison found. A writer who marks a line's changes by hand has the last word. */
export function withChangedWords(line: Line, tags: WordTags = []): WordTags {
  if (!line.changedWords || tags.includes("ins") || tags.includes("del")) return tags;
  const changed: WordTags = new Array<undefined>(line.text.length);
  const tag = isRemoved(line) ? "del" : "ins";
  for (const [start, end] of line.changedWords) changed.fill(tag, start, end);
  // `Array.from` also visits the empty slots, which `map` would skip.
  return Array.from(changed, (found, column) => tags[column] ?? found);
}

export function findWords(lines: Line[], stopwatch: Stopwatch): WordTags[] {
  if (!lines.some(({ words }) => words.size)) return [];
  // A writer's regular expression may backtrack for ever, and only a script's timeout can stop it.
  const timeout = Math.min(stopwatch.left(), MAX_MILLISECONDS);
  const run = (): WordTags[] => lines.map(tagWords);
  try {
    return vm.runInNewContext("run()", { run }, { timeout }) as WordTags[];
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") throw new TooSlow();
    throw error;
  }
}
