// What can be told from a post's HTML.
import { decodeHTML } from "entities/decode";
import { textOf } from "../shared/html.ts";

export interface Heading {
  level: number;
  id: string;
  text: string;
}

const PARAGRAPH = /<div class="alert [^]*?<\/div>|<p>([^]*?)<\/p>/g;
const HEADING = /<h([1-3]) id="([^"]+)">(.*?)<\/h\1>/g;
const FOOTNOTE_MARK = /<sup class="footnote-ref">.*?<\/sup>/g;
const SUMMARY_LENGTH = 200;
const UNFINISHED_WORD = /[,;:.]? \S{0,30}$/;
const WORDS_A_MINUTE = 220;
/** Chinese and Japanese have no spaces, and about two characters to a word. */
const UNSPACED_WORD = /[\u3040-\u9fff]{1,2}/g;

/** Cuts between words where it can, and never inside a character. */
function shorten(text: string): string {
  const characters = [...text.slice(0, SUMMARY_LENGTH * 3)];
  if (characters.length <= SUMMARY_LENGTH) return text;
  const start = characters.slice(0, SUMMARY_LENGTH).join("");
  return `${start.replace(UNFINISHED_WORD, "")}…`;
}

export function summary(html: string): string {
  for (const [, paragraph = ""] of html.matchAll(PARAGRAPH)) {
    const text = textOf(paragraph.replace(FOOTNOTE_MARK, ""));
    if (text) return shorten(text);
  }
  return "";
}

export function readingMinutes(text: string): number {
  let words = text.match(UNSPACED_WORD)?.length ?? 0;
  // Counting the spaces is much quicker than splitting a long post into words.
  for (let at = 0; at >= 0; at = text.indexOf(" ", at + 1)) words++;
  return Math.max(1, Math.round(words / WORDS_A_MINUTE));
}

/** The two highest levels of headings, as 1 and 2. */
export function outline(html: string): Heading[] {
  const found: Heading[] = [];
  for (const [, level, id = "", inner = ""] of html.matchAll(HEADING)) {
    const text = textOf(inner.replace(FOOTNOTE_MARK, ""));
    if (text) found.push({ level: Number(level), id: decodeHTML(id), text });
  }
  const top = found.reduce((least, { level }) => Math.min(least, level), Infinity);
  return found
    .map((heading) => ({ ...heading, level: heading.level - top + 1 }))
    .filter(({ level }) => level <= 2);
}
