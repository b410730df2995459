// Draws a social card. Text becomes outlines here, so the machine's own fonts play no part.
import { create, type Font } from "fontkit";
import sharp from "sharp";
import type { Colours } from "./colours.ts";

export interface CardText {
  title: string;
  footer: string;
}

const [WIDTH, HEIGHT, MARGIN] = [1200, 630, 96];
const SIZES = [88, 72, 60, 48];
const TITLE_HEIGHT = 340;
const LINE_HEIGHT = 1.15;
const TEXT_WIDTH = WIDTH - 2 * MARGIN;
/** Joiners, a keycap's frame, skin tones, the signs that ask for colour, and halves of flags. */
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
  const has = (sign: string): boolean => font.hasGlyphForCodePoint(sign.codePointAt(0) ?? 0);
  const rest = text
    .normalize()
    .replace(/\p{Extended_Pictographic}/gu, (sign) => (has(sign) ? sign : ""))
    .replace(PART_OF_AN_EMOJI, "");
  return [...rest].every(has) ? rest.replace(/\s+/g, " ").trim() : "";
}

/** Without this, the font turns `->` into an arrow and `!=` into a sign. */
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
    .slice(0, 300)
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

const cut = (lines: string[], count: number): string[] =>
  lines
    .slice(0, count)
    .map((line, index) => (index === count - 1 && lines.length > count ? `${line}…` : line));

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
    x += xAdvance;
    return `<path transform="translate(${x - xAdvance + xOffset} ${yOffset})" d="${glyph.path.toSVG()}"/>`;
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
  const room = (size: number): number => Math.floor(TITLE_HEIGHT / (size * LINE_HEIGHT));
  const size =
    SIZES.find((candidate) => wrap(title, candidate, typeface).length <= room(candidate)) ??
    Math.min(...SIZES);
  const lines = cut(wrap(title, size, typeface), room(size));
  const height = Math.round(lines.length * size * LINE_HEIGHT);
  const top = Math.round((HEIGHT - 80 - height) / 2);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
    <rect width="${WIDTH}" height="${HEIGHT}" fill="${paper}"/>
    <rect y="${top - 36}" width="${WIDTH}" height="${height + 72}" fill="${accent}" fill-opacity="0.13"/>
    <rect y="${top - 36}" width="20" height="${height + 72}" fill="${accent}"/>
    ${lines.map((line, index) => outlines(line, size, top + size * (0.93 + index * LINE_HEIGHT), ink, font)).join("")}
    ${outlines(cut(wrap(footer, 34, typeface), 1).join(), 34, HEIGHT - 64, muted, font)}
  </svg>`;
  return sharp(Buffer.from(svg)).jpeg({ quality: 88, optimiseCoding: false }).toBuffer();
}
