// Our own notation: [sh! focus:2 ++]. The idea of commands in comments is Torchlight's.
import { closest } from "fastest-levenshtein";
import { type Effect, lineClass } from "../marks.ts";
import type { Command, MarkerContext, MarkerParser, Range } from "./command.ts";

const CLASSES = ["highlight", "focus", "add", "remove", "error", "warning", "info"];
const COMMANDS = [...CLASSES, "collapse", "reindex(N)", "#name"];
const ALIASES = new Map([
  ["~~", "highlight"],
  ["**", "focus"],
  ["++", "add"],
  ["--", "remove"],
]);
const REINDEX = /^reindex\((\d{1,9})\)$/;
const COUNT = /^-?\d+$/;
const SKIP_AND_COUNT = /^(-?\d+),(\d+)$/;
const ANCHOR = /^#([\p{L}\p{M}\p{N}_-]+)$/u;
const CLASS_NAME = /^[\p{L}\p{N}_-]+$/u;

export function parseRange(text: string): Range | undefined {
  const word = text.toLowerCase();
  if (word === "start" || word === "end") return word;
  if (word === "all") return { from: -Infinity, to: Infinity };
  if (COUNT.test(text)) return { from: Math.min(0, Number(text)), to: Math.max(0, Number(text)) };
  const [, skip, count] = SKIP_AND_COUNT.exec(text) ?? [];
  return skip ? { from: Number(skip), to: Number(skip) + Number(count) } : undefined;
}

function builtInEffect(word: string): Effect | undefined {
  const [, anchor] = ANCHOR.exec(word) ?? [];
  if (anchor) return { type: "anchor", name: anchor };
  const name = ALIASES.get(word) ?? word.toLowerCase();
  if (CLASSES.includes(name)) return lineClass(name);
  if (name === "collapse") return { type: "collapse" };
  const [, number] = REINDEX.exec(name) ?? [];
  return number ? { type: "number", value: Number(number) } : undefined;
}

function customEffect(word: string, { report, customCommands }: MarkerContext): Effect[] {
  if (!CLASS_NAME.test(word)) {
    const message = word.startsWith("#")
      ? `"${word}" cannot name a line. After the #, use letters, digits, - and _.`
      : `"${word}" is not a command. Use one of ${COMMANDS.join(", ")}.`;
    report({ severity: "error", message });
    return [];
  }
  if (!customCommands.includes(word)) {
    const nearest = closest(word.slice(0, 20), [...COMMANDS, ...customCommands]);
    const message = `"${word}" is not a command. Did you mean "${nearest}"? If it is your own class, add it to the customCommands setting.`;
    report({ severity: "warning", message });
  }
  return [lineClass(word)];
}

/** Reads `word[:range] …`, a shape that Torchlight shares. */
export function commandListParser(
  readRange: (text: string) => Range | undefined,
  otherEffects: (word: string, context: MarkerContext) => Effect[],
): MarkerParser {
  function parseCommand(item: string, context: MarkerContext): Command[] {
    const [word = "", ...rest] = item.split(":");
    const hasRange = rest.length > 0;
    const range = hasRange ? readRange(rest.join(":")) : undefined;
    if (hasRange && !range) {
      const message = `"${item}" has a bad range. Use :2, :-2, :1,5, :start, :end or :all.`;
      context.report({ severity: "error", message });
      return [];
    }
    const builtIn = builtInEffect(word);
    const effects = builtIn ? [builtIn] : otherEffects(word, context);
    return effects.map((effect) => ({ effect, range }));
  }

  return (text, context) => {
    const items = text.trim().split(/\s+/);
    return items.flatMap((item) => parseCommand(item, context));
  };
}

export const parseSh: MarkerParser = commandListParser(parseRange, customEffect);
