// What can be told from a post's HTML.
import { decodeHTMLAttribute } from "entities/decode";
import { textOf, withoutClass } from "../shared/html.ts";
import { type Markup, structuralMarkup } from "../shared/markup.ts";

export interface Heading {
  level: number;
  id: string;
  text: string;
}

const HEADING_NAME = /^h[1-3]$/;
const SUMMARY_LENGTH = 200;
const UNFINISHED_WORD = /[,;:.]? \S{0,30}$/;
const WORDS_A_MINUTE = 220;
/** Chinese and Japanese have no spaces, and about two characters to a word. */
const UNSPACED_WORD = /[\u3040-\u9fff]{1,2}/g;

type TagTest = (tag: Markup) => boolean;

const attributeOf = ({ pairs }: Markup, name: string): string | undefined =>
  pairs.find(([key]) => key === name)?.[1];

/** An alert is an aside, and a template is not shown. */
const isAside: TagTest = (tag) =>
  tag.name === "template" ||
  (tag.name === "div" && Boolean(attributeOf(tag, "class")?.startsWith("alert ")));

/** The wanted elements that have text, apart from those inside a skipped one. */
function* findTexts(
  html: string,
  isWanted: TagTest,
  isSkipped: TagTest,
): Generator<{ tag: Markup; text: string }> {
  let open: Markup | undefined;
  // This counts the open elements of that name, since they may nest.
  let depth = 0;
  for (const tag of structuralMarkup(html)) {
    if (!open) {
      if (!isWanted(tag) && !isSkipped(tag)) continue;
      open = tag;
    }
    // A paragraph needs no closing tag, and cannot hold another.
    if (tag.name === "p" && open.name === "p") depth = 1;
    else if (tag.name === open.name) depth++;
    else if (tag.name === `/${open.name}`) depth--;
    if (depth > 0) continue;

    const inner = isWanted(open) ? html.slice(open.end, tag.start) : "";
    const text = textOf(withoutClass(inner, "footnote-ref"));
    if (text) yield { tag: open, text };
    open = undefined;
  }
}

/** Cuts between words where it can, and never inside a character. */
function shorten(text: string): string {
  const characters = [...text.slice(0, SUMMARY_LENGTH * 3)];
  if (characters.length <= SUMMARY_LENGTH) return text;
  const start = characters.slice(0, SUMMARY_LENGTH).join("");
  return `${start.replace(UNFINISHED_WORD, "")}…`;
}

export function summary(html: string): string {
  const isPlainParagraph: TagTest = ({ name, pairs }) => name === "p" && pairs.length === 0;
  const [first] = findTexts(html, isPlainParagraph, isAside);
  return shorten(first?.text ?? "");
}

export function readingMinutes(text: string): number {
  let words = text.match(UNSPACED_WORD)?.length ?? 0;
  // Counting the spaces is much quicker than splitting a long post into words.
  for (let at = 0; at >= 0; at = text.indexOf(" ", at + 1)) words++;
  return Math.max(1, Math.round(words / WORDS_A_MINUTE));
}

/** The two highest levels of headings, as 1 and 2. A quotation's headings are not the post's. */
export function outline(html: string): Heading[] {
  const isHeading: TagTest = (tag) =>
    HEADING_NAME.test(tag.name) && Boolean(attributeOf(tag, "id"));
  const isQuoted: TagTest = (tag) => tag.name === "blockquote" || isAside(tag);
  const found = Array.from(findTexts(html, isHeading, isQuoted), ({ tag, text }) => ({
    level: Number(tag.name.slice(1)),
    id: decodeHTMLAttribute(attributeOf(tag, "id") ?? ""),
    text,
  }));
  const top = found.reduce((least, { level }) => Math.min(least, level), Infinity);
  return found
    .map((heading) => ({ ...heading, level: heading.level - top + 1 }))
    .filter(({ level }) => level <= 2);
}
