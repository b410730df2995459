// Shiki compiles all of a rule's patterns afresh for each rule, and most rules of a grammar have most
// of its patterns. Here each is compiled once, when first tried, which saves time and much memory.
import type { PatternScanner, RegexEngine } from "shiki/core";

type Search = Parameters<PatternScanner["findNextMatchSync"]>;
type Match = ReturnType<PatternScanner["findNextMatchSync"]>;

export interface SharedPatterns extends RegexEngine {
  dispose(): void;
}

interface Pattern {
  find(...search: Search): Match;
  dispose(): void;
}

/** With \G or \K, what a pattern finds depends on where the search began. */
const DEPENDS_ON_START = /\\[GK]/;

const startOf = (match: Match): number => match?.captureIndices[0]?.start ?? Infinity;

/** A line is searched again after each token, so a match that still lies ahead is given again. */
function openPattern(source: string | RegExp, engine: RegexEngine): Pattern {
  const canRemember = !DEPENDS_ON_START.test(String(source));
  let scanner: PatternScanner | undefined;
  let lastLine: Search[0] | undefined;
  let lastFrom = 0;
  let match: Match = null;
  return {
    find(line, from, options) {
      const isStillNext = line === lastLine && lastFrom <= from && from <= startOf(match);
      if (canRemember && isStillNext) return match;
      scanner ??= engine.createScanner([source]);
      match = scanner.findNextMatchSync(line, from, options);
      lastLine = line;
      lastFrom = from;
      return match;
    },
    dispose: () => scanner?.dispose?.(),
  };
}

/** The earliest match, and among equals that of the first pattern. */
function findFirst(patterns: Pattern[], ...[line, from, options]: Search): Match {
  let first: Match = null;
  let index = 0;
  for (const [position, pattern] of patterns.entries()) {
    const match = pattern.find(line, from, options);
    if (startOf(match) >= startOf(first)) continue;
    first = match;
    index = position;
    if (startOf(match) === from) break;
  }
  return first ? { index, captureIndices: first.captureIndices } : null;
}

export function sharePatterns(engine: RegexEngine): SharedPatterns {
  const known = new Map<string | RegExp, Pattern>();
  function patternFor(source: string | RegExp): Pattern {
    const pattern = known.get(source) ?? openPattern(source, engine);
    known.set(source, pattern);
    return pattern;
  }
  return {
    createString: engine.createString,
    createScanner(sources) {
      const patterns = sources.map(patternFor);
      return { findNextMatchSync: (...search) => findFirst(patterns, ...search) };
    },
    dispose() {
      for (const pattern of known.values()) pattern.dispose();
      known.clear();
    },
  };
}
