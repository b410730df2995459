// Writes the text of one line: marked words around spans, and those around colours.
import type { WordTags } from "../colour/words.ts";
import type { Span } from "../read/source.ts";
import { escapeHtml, renderAttributes } from "./html.ts";

export interface ColouredText {
  text: string;
  tokens: { start: number; end: number; className: string }[];
  tags: WordTags;
  spans?: Span[];
}

/** The text from `from` to `to`, in as few spans as its colours allow. */
function renderTokens({ text, tokens }: ColouredText, from: number, to: number): string {
  let html = "";
  let openClass = "";
  for (const { start, end, className } of tokens) {
    const piece = text.slice(Math.max(start, from), Math.min(end, to));
    // White space has no colour, so it stays in whichever span is open.
    if (className !== openClass && piece.trim()) {
      if (openClass) html += "</span>";
      if (className) html += `<span class="${className}">`;
      openClass = className;
    }
    html += escapeHtml(piece);
  }
  return openClass ? `${html}</span>` : html;
}

/** Spans may overlap, so the text is cut at all their edges, and each piece is wrapped by itself. */
function renderSpans(line: ColouredText, from: number, to: number): string {
  const { spans } = line;
  if (!spans?.length) return renderTokens(line, from, to);
  const edges = spans.flatMap(({ start, end }) => [start, end]);
  const innerEdges = edges.filter((edge) => edge > from && edge < to);
  const cuts = [...new Set([from, ...innerEdges])].sort((a, b) => a - b);

  const pieces = cuts.map((cut, index) => {
    let html = renderTokens(line, cut, cuts[index + 1] ?? to);
    for (const { start, end, attributes } of spans) {
      if (start <= cut && cut < end) html = `<span${renderAttributes(attributes)}>${html}</span>`;
    }
    return html;
  });
  return pieces.join("");
}

export function renderText(line: ColouredText): string {
  const { text, tags } = line;
  if (!tags.length) return renderSpans(line, 0, text.length);
  let html = "";
  let from = 0;
  // Each round takes one run of characters that have the same tag, or none.
  while (from < text.length) {
    const tag = tags[from];
    let to = from + 1;
    while (to < text.length && tags[to] === tag) to++;
    const inner = renderSpans(line, from, to);
    html += tag ? `<${tag} class="word">${inner}</${tag}>` : inner;
    from = to;
  }
  return html;
}
