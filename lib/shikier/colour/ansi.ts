// Turns a terminal's escape codes into styles, in colours that can be read in both schemes.
import { eitherScheme, type Scheme } from "../palette.ts";
import type { SourceLine, Span } from "../read/source.ts";
import { fromHex, mix, readable, type Rgb, toHex } from "./contrast.ts";

/** One of the terminal's 256 numbered colours, or any other. */
type Colour = number | Rgb;

/** The style that the escape codes so far have set. */
interface Pen {
  text?: Colour;
  background?: Colour;
  /** The codes from 1 to 9 that are switched on. */
  effects: Set<number>;
}

/* eslint-disable no-control-regex -- These are about control characters. */
const CONTROL_SEQUENCE = /\x1b\[([0-?]*)[ -/]*([@-~])/;
const TITLE_OR_LINK = /\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/;
const OTHER_CONTROL = /\x1b(?:[ -/]*[0-~])?|[\x00-\x08\x0b-\x1f\x7f]/;
/* eslint-enable no-control-regex */
/** It also matches the line's end, so that the text after the last code is handled like the rest. */
const ESCAPE = new RegExp(
  [CONTROL_SEQUENCE, TITLE_OR_LINK, OTHER_CONTROL, /$/].map(({ source }) => source).join("|"),
  "g",
);

const RESET = 0;
const BOLD = 1;
const DIM = 2;
const ITALIC = 3;
const UNDERLINE = 4;
const INVERSE = 7;
const STRUCK = 9;
const NORMAL_INTENSITY = 22;
const UNDERLINE_COLOUR = 58;

const NAMES = ["Black", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "White"];
/** These serve a theme that has no colours for the terminal. */
const FALLBACKS = ["#000", "#c33", "#0a5", "#ca0", "#27c", "#b4b", "#1ac", "#ddd"];

/** Takes the arguments of code 38 or 48 off the list. They are `5;n` or `2;r;g;b`. */
function takeColour(codes: number[]): Colour | undefined {
  const isNumbered = codes.shift() === 5;
  const values = codes.splice(0, isNumbered ? 1 : 3).map((value) => Math.min(value, 255));
  if (isNumbered) return values[0];
  return values.length === 3 ? values : undefined;
}

/** The last digit of a code in the 30s or 40s picks one of eight colours, any other, or the default. */
function colourFor(digit: number, codes: number[]): Colour | undefined {
  if (digit === 8) return takeColour(codes);
  return digit === 9 ? undefined : digit;
}

/** Applies the first of the codes, and takes it off the list along with its arguments. */
function applyNextCode(pen: Pen, codes: number[]): void {
  const code = codes.shift() ?? RESET;
  const isBetween = (first: number, last: number): boolean => code >= first && code <= last;
  const digit = code % 10;

  if (code === RESET) {
    pen.text = undefined;
    pen.background = undefined;
    pen.effects.clear();
  } else if (isBetween(1, 9)) {
    pen.effects.add(code);
  } else if (code === NORMAL_INTENSITY) {
    pen.effects.delete(BOLD);
    pen.effects.delete(DIM);
  } else if (isBetween(20, 29)) {
    pen.effects.delete(digit);
  } else if (isBetween(30, 39)) {
    pen.text = colourFor(digit, codes);
  } else if (isBetween(40, 49)) {
    pen.background = colourFor(digit, codes);
  } else if (isBetween(90, 97)) {
    pen.text = 8 + digit;
  } else if (isBetween(100, 107)) {
    pen.background = 8 + digit;
  } else if (code === UNDERLINE_COLOUR) {
    // This colour is not shown, but its numbers must not be read as codes.
    takeColour(codes);
  }
}

function applyCodes(pen: Pen, codes: number[]): void {
  while (codes.length) applyNextCode(pen, codes);
}

/** `38:2::r:g:b` is the standard's spelling of `38;2;r;g;b`, and `4:3` a kind of underline. */
const codesOf = (parameters: string): number[] =>
  parameters
    .replace(/\b4:(\d)/g, (_, kind) => (kind === "0" ? "24" : "4"))
    .replaceAll("::", ":")
    .split(/[;:]/)
    .map(Number);

function rgbOf(colour: Colour, { colors }: Scheme): Rgb {
  if (typeof colour !== "number") return colour;
  if (colour < 16) {
    const name = `terminal.ansi${colour < 8 ? "" : "Bright"}${NAMES[colour % 8]}`;
    return fromHex(colors?.[name] ?? FALLBACKS[colour % 8] ?? "");
  }
  // Then come a cube of six levels a channel, and 24 greys.
  if (colour >= 232) return new Array<number>(3).fill(8 + (colour - 232) * 10);
  const levels = [36, 6, 1].map((step) => Math.floor((colour - 16) / step) % 6);
  return levels.map((level) => (level === 0 ? 0 : 55 + level * 40));
}

function coloursOf(pen: Pen, scheme: Scheme): { text: string; background: string } {
  const penText = rgbOf(pen.text ?? fromHex(scheme.fg), scheme);
  const penBackground = rgbOf(pen.background ?? fromHex(scheme.bg), scheme);
  const isInverse = pen.effects.has(INVERSE);
  const background = isInverse ? penText : penBackground;
  let text = isInverse ? penBackground : penText;
  if (pen.effects.has(DIM)) text = mix(text, background, 0.4);
  return { text: toHex(readable(text, background)), background: toHex(background) };
}

function styleOf(pen: Pen, [light, dark]: [Scheme, Scheme]): string {
  const { effects } = pen;
  const inLight = coloursOf(pen, light);
  const inDark = coloursOf(pen, dark);
  const hasBackground = pen.background !== undefined || effects.has(INVERSE);
  const hasColour = hasBackground || pen.text !== undefined || effects.has(DIM);

  const declarations: string[] = [];
  if (hasColour) declarations.push(`color:${eitherScheme(inLight.text, inDark.text)}`);
  if (hasBackground) {
    declarations.push(`background:${eitherScheme(inLight.background, inDark.background)}`);
    declarations.push("print-color-adjust:exact");
  }
  if (effects.has(BOLD)) declarations.push("font-weight:bold");
  if (effects.has(ITALIC)) declarations.push("font-style:italic");

  const decorations: string[] = [];
  if (effects.has(UNDERLINE)) decorations.push("underline");
  if (effects.has(STRUCK)) decorations.push("line-through");
  if (decorations.length) declarations.push(`text-decoration:${decorations.join(" ")}`);
  return declarations.join(";");
}

/** Codes that move the cursor or make a link are left out. A style lasts beyond its line. */
export function readEscapes(lines: SourceLine[], schemes: [Scheme, Scheme]): SourceLine[] {
  const pen: Pen = { effects: new Set() };
  return lines.map((line) => {
    const spans: Span[] = [];
    let text = "";
    let done = 0;
    for (const match of line.text.matchAll(ESCAPE)) {
      const [escape, parameters = "", command] = match;
      const { index } = match;
      const start = text.length;
      text += line.text.slice(done, index);
      done = index + escape.length;
      const style = text.length > start ? styleOf(pen, schemes) : "";
      if (style) spans.push({ start, end: text.length, attributes: { style } });
      if (command === "m") applyCodes(pen, codesOf(parameters));
    }
    return { ...line, text, spans };
  });
}
