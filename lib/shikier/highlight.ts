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
import { findWords } from "./colour/words.ts";
import { MAX_LINE_LENGTH, MAX_LINES, MAX_SECONDS, startStopwatch, TooSlow } from "./limits.ts";
import { loadPalette, type Palette, type ThemeInput } from "./palette.ts";
import { type BlockProblem, collectIn, FENCE_LINE, type ReportAt } from "./problems.ts";
import type { Fence } from "./read/fence.ts";
import { applyMarkers, type MarkerTools } from "./read/markers.ts";
import { applyMark, type Line, toLine } from "./read/marks.ts";
import { parseDiff } from "./read/notations/diff.ts";
import { type SourceLine, toSource } from "./read/source.ts";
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
    const plain = { ...fence, language: PLAIN, markers: false, marks };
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
  { grammars, palette, languages, customCommands, labels }: Highlighter,
  seconds: number,
): Highlighted {
  const problems: BlockProblem[] = [];
  const reportAt = collectIn(problems);
  const language = chooseLanguage(fence.language, languages, source, reportAt);
  const stopwatch = startStopwatch(seconds);
  const tokenize = (texts: string[]): TokenLine[] => grammars.tokenize(texts, language, stopwatch);

  const plainSource = language === ANSI ? readEscapes(source, palette.schemes) : source;
  const tools = { tokenize, reportAt, customCommands, stopwatch, notes: fence.notes };
  const lines = markLines(plainSource, fence, tools);
  const tokenLines = tokenize(lines.map(({ text }) => text));
  const words = findWords(lines, stopwatch);
  // Snippets are types, which only TypeScript's grammar can read, also in a block of JavaScript.
  const colourTypes = (texts: string[]): ColouredText["tokens"][] =>
    grammars.tokenize(texts, "typescript", stopwatch).map((line) => colour(line, palette));

  const isSession = isShell(language) || language === ANSI;
  const isTerminal = fence.frame === "terminal" || (isSession && fence.frame !== "code");
  const kept = lines.filter(({ classes }) => !classes.has("sh--remove")).map(({ text }) => text);
  const frame = isTerminal ? "terminal" : "code";
  const html = renderBlock({
    lines: lines.map((line, index) => ({
      ...line,
      tags: words[index] ?? [],
      spans: line.spans?.map((span) => withSnippetColours(span, colourTypes)),
      tokens: colour(tokenLines[index], palette),
    })),
    label: fence.language,
    title: fence.title,
    frame: fence.frame === "none" ? "none" : frame,
    numbers: fence.numbers ?? !isTerminal,
    wrap: fence.wrap,
    copy: isTerminal || isSession ? commandsOf(kept, language)?.join("\n") : undefined,
    noteIdPrefix: fence.notes?.idPrefix,
    labels: { ...labels, ...fence.labels },
  });
  return { html, problems, hasNotes: lines.some(({ notes }) => notes.size > 0) };
}

/** A diff's marks come first, then those in comments. The fence's count the lines that are left. */
function markLines(source: SourceLine[], fence: Fence, tools: MarkerTools): Line[] {
  const diff = fence.diff ? parseDiff(source) : { lines: source, marks: [] };
  let lines = diff.lines.map(toLine);
  for (const mark of diff.marks) applyMark(lines, mark);
  if (fence.markers) lines = applyMarkers(lines, tools);
  for (const mark of fence.marks) {
    applyMark(lines, mark);
    if (mark.from >= lines.length && mark.from > 0) {
      const message = `The fence marks line ${mark.from + 1}, but the block ends at line ${lines.length}. Change the number.`;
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
