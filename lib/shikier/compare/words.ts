// Pairs removed lines with the added lines that resemble them, and marks the words that differ.
import { MAX_LINE_LENGTH, type Stopwatch } from "../limits.ts";
import { isAdded, isRemoved, type Line } from "../read/marks.ts";
import { diffManifest, findEdits } from "./library.ts";

interface Tokenized {
  line: Line;
  /** The column of the first token. */
  start: number;
  tokens: string[];
  /** For each token that is no white space, the characters that it takes up in all. */
  weights: Map<string, number>;
  weight: number;
}

/** Below this share of common text, marks on words are noise. */
const MIN_SIMILARITY = 0.5;
/** A line's partner is sought this far from its own place, which keeps the time linear. */
const MAX_DISTANCE = 25;
const MAX_CHANGED_TOKENS = 100;

/** These scripts put no spaces between words, so each character counts as one. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`;
const WORD = String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}_])+`;
/** A tag inside a flag or a joined emoji would split it in two. */
const CHARACTER = String.raw`\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}]|\u200D.)*`;
const TOKEN = new RegExp(`${WORD}|${CHARACTER}`, "gsu");

const weightOf = (tokens: string[]): number => tokens.join("").replace(/\s/g, "").length;

function tokenize(line: Line, ignoresIndent: boolean): Tokenized {
  const text = ignoresIndent ? line.text.trimStart() : line.text;
  const tokens = text.match(TOKEN) ?? [];
  const weights = new Map<string, number>();
  for (const token of tokens) {
    if (token.trim()) weights.set(token, (weights.get(token) ?? 0) + token.length);
  }
  return { line, start: line.text.length - text.length, tokens, weights, weight: weightOf(tokens) };
}

/** A quick estimate from 0 to 1, which ignores the order of the tokens and so is never too low. */
function similarity(before: Tokenized, after: Tokenized): number {
  let common = 0;
  for (const [token, weight] of before.weights) {
    common += Math.min(weight, after.weights.get(token) ?? 0);
  }
  return (2 * common) / (before.weight + after.weight);
}

/** The most similar lines are paired first, and of equally similar ones the nearest. */
function findPairs(removed: Tokenized[], added: Tokenized[]): [Tokenized, Tokenized][] {
  const candidates = removed.flatMap((before, index) => {
    const first = Math.max(index - MAX_DISTANCE, 0);
    const nearby = added.slice(first, index + MAX_DISTANCE + 1).map((after, offset) => {
      const distance = Math.abs(first + offset - index);
      return { before, after, distance, score: similarity(before, after) };
    });
    return nearby.filter(({ score }) => score >= MIN_SIMILARITY);
  });
  candidates.sort((a, b) => b.score - a.score || a.distance - b.distance);

  const pairs: [Tokenized, Tokenized][] = [];
  const taken = new Set<Tokenized>();
  for (const { before, after } of candidates) {
    if (taken.has(before) || taken.has(after)) continue;
    taken.add(before).add(after);
    pairs.push([before, after]);
  }
  return pairs;
}

/** Changed tokens with only spaces between them make one stretch. */
function changedStretches(tokenized: Tokenized, changed: boolean[]): [number, number][] {
  const { line, tokens } = tokenized;
  const stretches: [number, number][] = [];
  let end = tokenized.start;
  for (const [index, token] of tokens.entries()) {
    const start = end;
    end += token.length;
    if (!changed[index]) continue;
    const last = stretches.at(-1);
    if (last && !line.text.slice(last[1], start).trim()) last[1] = end;
    else stretches.push([start, end]);
  }
  return stretches;
}

function markPair(before: Tokenized, after: Tokenized): void {
  const edits = findEdits(before.tokens, after.tokens, MAX_CHANGED_TOKENS);
  if (!edits) return;
  const common = weightOf(after.tokens.filter((_, index) => !edits.added[index]));
  if (2 * common < MIN_SIMILARITY * (before.weight + after.weight)) return;
  before.line.changedWords = changedStretches(before, edits.removed);
  after.line.changedWords = changedStretches(after, edits.added);
}

/** The runs of lines with no unchanged line between them. */
function changedRuns(lines: Line[]): Line[][] {
  const runs: Line[][] = [[]];
  for (const line of lines) {
    if (isAdded(line) || isRemoved(line)) runs.at(-1)?.push(line);
    else if (!line.isReindented && runs.at(-1)?.length) runs.push([]);
  }
  return runs;
}

export function markChangedWords(
  lines: Line[],
  ignoresIndent: boolean,
  stopwatch: Stopwatch,
): void {
  const replacements = changedRuns(lines).filter((run) => run.some(isRemoved) && run.some(isAdded));
  if (!replacements.length || !diffManifest()) return;
  for (const run of replacements) {
    const short = run.filter(({ text }) => text.length <= MAX_LINE_LENGTH);
    const removed = short.filter(isRemoved).map((line) => tokenize(line, ignoresIndent));
    const added = short.filter(isAdded).map((line) => tokenize(line, ignoresIndent));
    for (const [before, after] of findPairs(removed, added)) {
      stopwatch.check();
      markPair(before, after);
    }
  }
}
