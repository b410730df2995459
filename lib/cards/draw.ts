// Draws a social card. Text becomes outlines here, so the machine's own fonts play no part.
import { create, type Font } from "fontkit";
import sharp from "sharp";
import type { Colours } from "./colours.ts";

export interface CardText {
  title: string;
  footer: string;
}

const WIDTH = 1200;
const HEIGHT = 630;
const MARGIN = 96;
/** A title takes the largest of these font sizes at which it fits. */
const TITLE_SIZES = [88, 72, 60, 48];
const TITLE_HEIGHT = 340;
const LINE_HEIGHT = 1.15;
/** How far a line's baseline lies below its top, as a share of the font size. */
const ASCENT = 0.93;
const BAND_PADDING = 36;
const FOOTER_SIZE = 34;
const FOOTER_HEIGHT = 80;
const FOOTER_BASELINE = HEIGHT - 64;
/** No card has room for more characters than this. */
const MAX_LENGTH = 300;
const TEXT_WIDTH = WIDTH - 2 * MARGIN;
/** Joiners, a keycap's frame, skin tones, variation selectors, and halves of flags. */
const PART_OF_AN_EMOJI =
  /[\p{Cf}\p{Enclosing_Mark}\p{Emoji_Modifier}\p{Variation_Selector}\p{Regional_Indicator}]/gu;

/** A font, and the widths of the words that were measured in it. */
interface Typeface {
  font: Font;
  wordWidths: Map<string, number>;
}

const typefaces = new WeakMap<Buffer, Typeface>();

function open(bytes: Buffer): Typeface {
  const typeface = typefaces.get(bytes) ?? { font: create(bytes) as Font, wordWidths: new Map() };
  typefaces.set(bytes, typeface);
  return typeface;
}

export function isFont(bytes: Buffer): boolean {
  try {
    // A font is parsed only as far as it is used.
    return open(bytes)
      .font.layout("A")
      .glyphs.every((glyph) => glyph.path);
  } catch {
    return false;
  }
}

/** The text without its emoji, or nothing if the font lacks one of its letters. */
export function drawable(text: string, fontFile: Buffer): string {
  const { font } = open(fontFile);
  const has = (character: string): boolean =>
    font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
  const rest = text
    .normalize()
    .replace(/\p{Extended_Pictographic}/gu, (emoji) => (has(emoji) ? emoji : ""))
    .replace(PART_OF_AN_EMOJI, "");
  return [...rest].every(has) ? rest.replace(/\s+/g, " ").trim() : "";
}

/** Without this, the font turns `->` into an arrow and `!=` into ≠. */
const shape = (text: string, font: Font): ReturnType<Font["layout"]> =>
  font.layout(text, { calt: false, liga: false });

function measure(text: string, size: number, { font, wordWidths }: Typeface): number {
  const units = text.split(/( )/).map((word) => {
    if (!wordWidths.has(word)) wordWidths.set(word, shape(word, font).advanceWidth);
    return wordWidths.get(word) ?? 0;
  });
  return (units.reduce((sum, width) => sum + width) * size) / font.unitsPerEm;
}

function wrap(text: string, size: number, typeface: Typeface): string[] {
  const fits = (line: string): boolean => measure(line.trim(), size, typeface) <= TEXT_WIDTH;
  const pieces = text
    .slice(0, MAX_LENGTH)
    .split(/(?= )/)
    .flatMap((word) => (fits(word) ? [word] : [...word]));
  const lines = [""];
  for (const piece of pieces) {
    const longer = lines.at(-1) + piece;
    if (fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(piece.trim());
  }
  return lines;
}

function truncate(lines: string[], count: number): string[] {
  if (lines.length <= count) return lines;
  return [...lines.slice(0, count - 1), `${lines[count - 1]}…`];
}

function fitTitle(title: string, typeface: Typeface): { size: number; lines: string[] } {
  const maxLines = (size: number): number => Math.floor(TITLE_HEIGHT / (size * LINE_HEIGHT));
  const fits = (size: number): boolean => wrap(title, size, typeface).length <= maxLines(size);
  const size = TITLE_SIZES.find(fits) ?? Math.min(...TITLE_SIZES);
  return { size, lines: truncate(wrap(title, size, typeface), maxLines(size)) };
}

function outlines(
  text: string,
  size: number,
  baseline: number,
  colour: string,
  font: Font,
): string {
  const { glyphs, positions } = shape(text, font);
  const scale = size / font.unitsPerEm;
  let x = 0;
  const paths = glyphs.map((glyph, index) => {
    const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
    const left = x + xOffset;
    x += xAdvance;
    return `<path transform="translate(${left} ${yOffset})" d="${glyph.path.toSVG()}"/>`;
  });
  return `<g fill="${colour}" transform="translate(${MARGIN} ${baseline}) scale(${scale} ${-scale})">${paths.join("")}</g>`;
}

/** The title stands on a highlighted line, like code on the blog. */
export async function drawCard(
  { title, footer }: CardText,
  colours: Colours,
  fontFile: Buffer,
): Promise<Buffer> {
  const { paper, ink, muted, accent } = colours;
  const typeface = open(fontFile);
  const { font } = typeface;
  const { size, lines } = fitTitle(title, typeface);
  const height = Math.round(lines.length * size * LINE_HEIGHT);
  const top = Math.round((HEIGHT - FOOTER_HEIGHT - height) / 2);
  const band = `y="${top - BAND_PADDING}" height="${height + 2 * BAND_PADDING}" fill="${accent}"`;
  const titlePaths = lines.map((line, index) => {
    const baseline = top + size * (ASCENT + index * LINE_HEIGHT);
    return outlines(line, size, baseline, ink, font);
  });
  const [footerLine = ""] = truncate(wrap(footer, FOOTER_SIZE, typeface), 1);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
    <rect width="${WIDTH}" height="${HEIGHT}" fill="${paper}"/>
    <rect ${band} width="${WIDTH}" fill-opacity="0.13"/>
    <rect ${band} width="20"/>
    ${titlePaths.join("")}
    ${outlines(footerLine, FOOTER_SIZE, FOOTER_BASELINE, muted, font)}
  </svg>`;
  return sharp(Buffer.from(svg)).jpeg({ quality: 88, optimiseCoding: false }).toBuffer();
}
