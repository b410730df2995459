import type { Effect, Mark } from "../marks.ts";
import type { Report } from "../../problems.ts";

/** Lines counted from the marker's own, or one end of a range that another marker completes. */
export type Range = { from: number; to: number } | "start" | "end";

/** One instruction from a comment. With no range it marks a single line. */
export interface Command {
  effect: Effect;
  range?: Range;
}

export interface MarkerContext {
  report: Report;
  /** The marker has a line to itself. */
  alone: boolean;
  /** Words that the site has CSS for. */
  customCommands: string[];
}

export type MarkerParser = (text: string, context: MarkerContext) => Command[];

export interface PlacedCommand extends Command {
  /** The marker's line. */
  line: number;
  /** The first line from there on that is shown. */
  target: number;
}

/** Pins commands to lines, and pairs each `:start` with its `:end`. */
export function commandsToMarks(commands: PlacedCommand[]): Mark[] {
  const marks: Mark[] = [];
  const unclosed = new Map<string, Mark[]>();
  for (const { effect, range, line, target } of commands) {
    const key = JSON.stringify(effect);
    const open = unclosed.get(key) ?? [];
    unclosed.set(key, open);

    if (range === "start") {
      const mark = { effect, from: line, to: Infinity };
      marks.push(mark);
      open.push(mark);
    } else if (range === "end") {
      const started = open.pop();
      if (started) started.to = line;
      else marks.push({ effect, from: 0, to: line });
    } else if (range) {
      marks.push({ effect, from: line + range.from, to: line + range.to });
    } else {
      marks.push({ effect, from: target, to: target });
    }
  }
  return marks;
}
