// Applies the markers in a block's comments, and drops the lines that held nothing else.
import type { TokenLine } from "../colour/grammars.ts";
import { MAX_LINE_LENGTH, type Stopwatch } from "../limits.ts";
import { FENCE_LINE, type Report, type ReportAt } from "../problems.ts";
import { extractMarkers, maskMarkers } from "./comments.ts";
import { applyMark, type Line } from "./marks.ts";
import {
  type Command,
  commandsToMarks,
  type MarkerParser,
  type PlacedCommand,
} from "./notations/command.ts";
import { NOTE, type NoteList, noteNumber, parseNote } from "./notations/notes.ts";
import { parseSh } from "./notations/sh.ts";
import { parseShiki, unescapeShikiMarkers } from "./notations/shiki.ts";
import { parseTorchlight } from "./notations/torchlight.ts";
import { rewrite } from "./source.ts";

const PARSERS: Record<string, MarkerParser> = {
  "sh!": parseSh,
  "tl!": parseTorchlight,
  "!code": parseShiki,
};
/** Its groups are the notation and what follows that. */
const MARKER = /\[(sh!|tl!|!code(?= ))((?:\\.|[^\]\\\n]){0,300})\]/g;
const MARKER_OR_NOTE = new RegExp(`${MARKER.source}|${NOTE.source}`, "gu");
const UNCLOSED_MARKER = /(?:\/\/|\/\*|#|--) ?(\[(?:sh!|tl!|!code) [^\]"'`]{0,40})$/;
const TORCHLIGHT_OPTIONS = /^\W{1,8}torchlight! \{/;

export interface MarkerTools {
  tokenize(lines: string[]): TokenLine[];
  reportAt: ReportAt;
  customCommands: string[];
  stopwatch: Stopwatch;
  /** Without a list of notes, `<1>` is text. */
  notes?: NoteList;
}

const patternFor = (notes?: NoteList): RegExp => (notes ? MARKER_OR_NOTE : MARKER);

/** A number with no item stays in the code. */
function hasItem(marker: string, { first, last }: NoteList, report: Report): boolean {
  const number = noteNumber(marker);
  if (number >= first && number <= last) return true;
  const items = first === last ? `has only ${first}` : `runs from ${first} to ${last}`;
  const message = `The note ${marker} has no item in the list below the block, which ${items}. Add the item, or change the number.`;
  report({ severity: "warning", message });
  return false;
}

/** A list of which the block names no item is an ordinary list. */
function warnOfUnusedNotes(lines: Line[], { first, last }: NoteList, report: Report): void {
  const named = new Set(lines.flatMap(({ notes }) => [...notes]));
  if (named.size === 0) return;
  for (let number = first; number <= last; number++) {
    if (named.has(number)) continue;
    const message = `No line of this block names note ${number} of the list below it. Put <${number}> in a comment, or take the item out of the list.`;
    report({ severity: "warning", message });
  }
}

function warnIfUnclosed({ text, origin }: Line, reportAt: ReportAt): void {
  const [, unclosed] = UNCLOSED_MARKER.exec(text.slice(-60)) ?? [];
  if (!unclosed) return;
  const message = `The marker "${unclosed}" is shown as typed. End it with ].`;
  reportAt(origin)({ severity: "warning", message });
}

/** Takes the markers out of a line's text, and gives their commands. */
function takeCommands(
  line: Line,
  tokens: TokenLine,
  previous: TokenLine | undefined,
  { reportAt, customCommands, notes }: MarkerTools,
): Command[] {
  const report = reportAt(line.origin);
  function accepts([marker, notation]: RegExpExecArray): boolean {
    if (notation) return true;
    return notes !== undefined && hasItem(marker, notes, report);
  }
  const wanted = { pattern: patternFor(notes), accepts };
  const { text, markers, move } = extractMarkers(line.text, tokens, previous, wanted);
  Object.assign(line, rewrite(line, text, move));

  const context = { report, alone: text === "", customCommands };
  return markers.flatMap(([marker, notation = "", body = ""]) => {
    const parse = PARSERS[notation];
    return parse ? parse(body, context) : parseNote(marker);
  });
}

export function applyMarkers(lines: Line[], tools: MarkerTools): Line[] {
  const { reportAt, stopwatch, notes } = tools;
  if (TORCHLIGHT_OPTIONS.test(lines[0]?.text ?? "")) {
    const message = `Torchlight's "torchlight! {…}" options are not supported. Put options on the fence.`;
    reportAt(0)({ severity: "warning", message });
  }
  const pattern = patternFor(notes);
  const isMarked = ({ text }: Line): boolean =>
    text.length <= MAX_LINE_LENGTH && text.search(pattern) >= 0;
  const scanned = lines.some(isMarked)
    ? tools.tokenize(lines.map(({ text }) => maskMarkers(text, MARKER)))
    : [];
  const commands: PlacedCommand[] = [];
  const dropped = new Set<Line>();
  /** The commands from lines that were dropped, which wait for the next line that is shown. */
  let waiting: PlacedCommand[] = [];

  for (const [index, line] of lines.entries()) {
    warnIfUnclosed(line, reportAt);
    const tokens = scanned[index];
    if (tokens && isMarked(line)) {
      stopwatch.check();
      const found = takeCommands(line, tokens, scanned[index - 1], tools);
      const placed = found.map((command) => ({ ...command, line: index, target: index }));
      commands.push(...placed);
      if (line.text === "") {
        waiting.push(...placed);
        dropped.add(line);
        continue;
      }
    }
    for (const command of waiting) command.target = index;
    waiting = [];
    line.text = unescapeShikiMarkers(line.text);
  }
  // A note or a name below the last line has no next line to go to, and must not be lost.
  const last = lines.findLastIndex((line) => !dropped.has(line));
  for (const command of waiting) {
    if (["note", "anchor"].includes(command.effect.type)) command.target = last;
  }

  for (const mark of commandsToMarks(commands)) {
    stopwatch.check();
    applyMark(lines, mark);
  }
  if (notes) warnOfUnusedNotes(lines, notes, reportAt(FENCE_LINE));
  return lines.filter((line) => !dropped.has(line));
}
