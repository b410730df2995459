// A line's text must be its code and nothing else, so the colours of what is said about that code,
// such as a type in a pop-up, travel in an attribute: data-colours="0-5:_a1 6-10:_b2".
import type { Snippet, Span } from "../read/source.ts";
import type { ColouredText } from "./code.ts";

/** Gives the tokens of each line. */
type ColourLines = (lines: string[]) => ColouredText["tokens"][];

function colourRanges({ code, context, start }: Snippet, colourLines: ColourLines): string {
  const lines = (context + code).split("\n");
  const ranges: string[] = [];
  let lineStart = start - context.length;
  for (const [index, tokens] of colourLines(lines).entries()) {
    for (const token of tokens) {
      const from = Math.max(lineStart + token.start, start);
      const to = lineStart + token.end;
      if (token.className && from < to) ranges.push(`${from}-${to}:${token.className}`);
    }
    lineStart += (lines[index] ?? "").length + 1;
  }
  return ranges.join(" ");
}

export function withSnippetColours(span: Span, colourLines: ColourLines): Span {
  if (!span.snippet) return span;
  const ranges = colourRanges(span.snippet, colourLines);
  return { ...span, attributes: { ...span.attributes, "data-colours": ranges } };
}
