// One block from start to end: read its marks, colour it, render it.
import type { RegexEngine } from "shiki/core";
import { readEscapes } from "./colour/ansi.ts";
import { type Grammars, openGrammars, type TokenLine } from "./colour/grammars.ts";
import {
  ANSI,
  isShell,
  languageId,
  ownLanguage,
  type OwnLanguages,
  PLAIN,
} from "./colour/languages.ts";
import { tokenizeVersions } from "./colour/versions.ts";
import { findWords, withChangedWords } from "./colour/words.ts";
import { DEFAULT_CONTEXT, foldUnchanged } from "./compare/fold.ts";
import { markChangedWords } from "./compare/words.ts";
import {
  MAX_LINE_LENGTH,
  MAX_LINES,
  MAX_SECONDS,
  startStopwatch,
  type Stopwatch,
  TooSlow,
} from "./limits.ts";
import { loadPalette, type Palette, type ThemeInput } from "./palette.ts";
import { type BlockProblem, collectIn, FENCE_LINE, type ReportAt } from "./problems.ts";
import type { Fence, Version } from "./read/fence.ts";
import { applyMarkers, type MarkerTools } from "./read/markers.ts";
import { applyMark, isCurrent, type Line, toLine } from "./read/marks.ts";
import { markChanges } from "./read/notations/changes.ts";
import { parseDiff } from "./read/notations/diff.ts";
import { tidyHeaders } from "./read/notations/git.ts";
import { type SourceLine, toSource } from "./read/source.ts";
import { firstLinesOf } from "./render/anchors.ts";
import { type Labels, renderBlock } from "./render/block.ts";
import { type ColouredText, renderText } from "./render/code.ts";
import { escapeHtml } from "./render/html.ts";
import { commandsOf } from "./render/prompts.ts";
import { withSnippetColours } from "./render/snippets.ts";

export interface HighlighterOptions {
  light: ThemeInput;
  dark: ThemeInput;
  languages: OwnLanguages;
  customCommands: string[];
  labels: Labels;
}

export interface Highlighter extends HighlighterOptions {
  grammars: Grammars;
  palette: Palette;
}

export interface Highlighted {
  html: string;
  problems: BlockProblem[];
  hasNotes: boolean;
  /** What the copy button gives. */
  copied: string;
  /** The fence's title, or the name of the file in a pasted diff. */
  title?: string;
  /** The names that links can use. Their lines count as those of problems do. */
  anchors: { name: string; line: number }[];
  /** The clock decided the result, so it must not be cached. */
  ranOutOfTime?: boolean;
}

export const createHighlighter = (
  options: HighlighterOptions,
  engine: RegexEngine,
): Highlighter => ({
  ...options,
  palette: loadPalette(options.light, options.dark),
  grammars: openGrammars(engine, options.languages),
});

export function highlight(
  source: SourceLine[],
  fence: Fence,
  highlighter: Highlighter,
): Highlighted {
  try {
    return highlightWithin(source, fence, highlighter, MAX_SECONDS);
  } catch (error) {
    const ranOutOfTime = error instanceof TooSlow;
    if (!ranOutOfTime && !ownLanguage(fence.language, highlighter.languages)) throw error;
    const message = ranOutOfTime
      ? "This block takes too long to colour and mark, so it is shown plain. Split it, or simplify its /regex/."
      : `The grammar for "${fence.language}" fails with "${(error as Error).message}", so the block is shown plain. Fix it in the languages setting.`;
    const marks = fence.marks.filter(({ effect }) => effect.type !== "word");
    const plain = { ...fence, language: PLAIN, markers: false, marks, previous: undefined };
    const block = highlightWithin(source, plain, highlighter, Infinity);
    return { ...block, problems: [{ severity: "warning", line: 0, message }], ranOutOfTime };
  }
}

/** The inside of a `code` element. `language` is an id. */
export function highlightInline(code: string, language: string, highlighter: Highlighter): string {
  const { grammars, palette } = highlighter;
  const source = language === ANSI ? readEscapes(toSource(code), palette.schemes) : toSource(code);
  const texts = source.map(({ text }) => text);
  try {
    const [tokens] = grammars.tokenize(texts, language, startStopwatch(MAX_SECONDS));
    return renderText({ text: "", ...source[0], tags: [], tokens: colour(tokens, palette) });
  } catch {
    // The code reads as well without colours, and a block in this language will report the error.
    return escapeHtml(code);
  }
}

const colour = (line: TokenLine | undefined, palette: Palette): ColouredText["tokens"] =>
  (line?.tokens ?? []).map(({ start, end, scopes }) => ({
    start,
    end,
    className: palette.classFor(scopes),
  }));

function highlightWithin(
  source: SourceLine[],
  fence: Fence,
  highlighter: Highlighter,
  seconds: number,
): Highlighted {
  const { grammars, palette, languages, customCommands, labels } = highlighter;
  const problems: BlockProblem[] = [];
  const reportAt = collectIn(problems);
  const language = chooseLanguage(fence.language, languages, source, reportAt);
  const stopwatch = startStopwatch(seconds);
  const tokenize = (texts: string[]): TokenLine[] => grammars.tokenize(texts, language, stopwatch);

  const plainSource = language === ANSI ? readEscapes(source, palette.schemes) : source;
  const tools = { tokenize, reportAt, customCommands, stopwatch, notes: fence.notes };
  let marked = markLines(plainSource, fence, tools);
  if (fence.previous) {
    const before = codeOf(fence.previous, highlighter, stopwatch);
    marked = markChanges(before, marked, language, reportAt(FENCE_LINE));
    // Words are marked in the removed lines too, which were not there before.
    for (const mark of fence.marks) if (mark.effect.type === "word") applyMark(marked, mark);
  }
  const isDiff = fence.previous !== undefined || marked.some(({ isHeader }) => isHeader);
  const { lines, title: fileName } = fence.diff ? tidyHeaders(marked) : { lines: marked };
  const title = fence.title ?? fileName;

  markChangedWords(lines, stopwatch);
  const words = findWords(lines, stopwatch);
  const tokenLines = isDiff
    ? tokenizeVersions(lines, tokenize)
    : tokenize(lines.map(({ text }) => text));
  // Snippets are types, which only TypeScript's grammar can read, also in a block of JavaScript.
  const colourTypes = (texts: string[]): ColouredText["tokens"][] =>
    grammars.tokenize(texts, "typescript", stopwatch).map((line) => colour(line, palette));

  const isSession = isShell(language) || language === ANSI;
  const isTerminal = fence.frame === "terminal" || (isSession && fence.frame !== "code");
  const kept = lines.filter(isCurrent).map(({ text }) => text);
  const frame = isTerminal ? "terminal" : "code";
  const commands = isTerminal || isSession ? commandsOf(kept, language)?.join("\n") : undefined;
  const coloured = lines.map((line, index) => ({
    ...line,
    tags: withChangedWords(line, words[index]),
    spans: line.spans?.map((span) => withSnippetColours(span, colourTypes)),
    tokens: colour(tokenLines[index], palette),
  }));
  if (fence.previous) foldUnchanged(coloured, fence.context ?? DEFAULT_CONTEXT);
  const html = renderBlock({
    lines: coloured,
    isDiff,
    label: fence.language,
    title,
    frame: fence.frame === "none" ? "none" : frame,
    numbers: fence.numbers ?? !isTerminal,
    wrap: fence.wrap,
    copy: commands,
    noteIdPrefix: fence.notes?.idPrefix,
    labels,
  });
  const hasNotes = lines.some(({ notes }) => notes.size > 0);
  const anchors = [...firstLinesOf(lines)].map(([{ name }, { origin }]) => ({
    name,
    line: origin + 1,
  }));
  return { html, problems, hasNotes, title, anchors, copied: commands ?? kept.join("\n") };
}

/** An earlier version without its markers and removed lines. Its problems are not this block's. */
function codeOf(
  { source, fence }: Version,
  { grammars, palette, languages, customCommands }: Highlighter,
  stopwatch: Stopwatch,
): string[] {
  const reportAt = collectIn([]);
  const language = chooseLanguage(fence.language, languages, source, reportAt);
  const tokenize = (texts: string[]): TokenLine[] => grammars.tokenize(texts, language, stopwatch);
  const plainSource = language === ANSI ? readEscapes(source, palette.schemes) : source;
  const tools = { tokenize, reportAt, customCommands, stopwatch, notes: fence.notes };
  const lines = markLines(plainSource, fence, tools);
  return lines.filter(isCurrent).map(({ text }) => text);
}

/** A diff's marks come first, then those in comments. The fence's count the lines that are left. */
function markLines(source: SourceLine[], fence: Fence, tools: MarkerTools): Line[] {
  const diff = fence.diff ? parseDiff(source) : { lines: source, marks: [] };
  let lines = diff.lines.map(toLine);
  for (const mark of diff.marks) applyMark(lines, mark);
  if (fence.markers) lines = applyMarkers(lines, tools);
  // Where changes are computed, the fence counts the lines of the new version.
  const counted = fence.changes ? lines.filter(isCurrent) : lines;
  for (const mark of fence.marks) {
    applyMark(counted, mark);
    if (mark.from >= counted.length && mark.from > 0) {
      const message = `The fence marks line ${mark.from + 1}, but the block ends at line ${counted.length}. Change the number.`;
      tools.reportAt(FENCE_LINE)({ severity: "warning", message });
    }
  }
  return lines;
}

function chooseLanguage(
  name: string,
  own: OwnLanguages,
  lines: SourceLine[],
  reportAt: ReportAt,
): string {
  const id = languageId(name, own);
  if (!id) {
    const alias = ownLanguage(name, own);
    const message = alias
      ? `The languages setting makes "${name}" stand for "${alias}", which is unknown, so the block is shown plain. Use a name that Shiki knows.`
      : `The language "${name}" is unknown, so the block is shown plain. Use a name that Shiki knows, or "text", or add it to the languages setting.`;
    reportAt(FENCE_LINE)({ severity: "warning", message });
  }
  const longLine = lines.find(({ text }) => text.length > MAX_LINE_LENGTH);
  if (longLine) {
    const message = `A line over ${MAX_LINE_LENGTH.toLocaleString("en")} characters is shown plain. Break it up.`;
    reportAt(longLine.origin)({ severity: "warning", message });
  }
  if (lines.length > MAX_LINES) {
    const message = `A block over ${MAX_LINES.toLocaleString("en")} lines is shown plain. Split it.`;
    reportAt(FENCE_LINE)({ severity: "warning", message });
    return PLAIN;
  }
  return id ?? PLAIN;
}
