// Keeps a colour readable on its background, by WCAG's measure.

export type Rgb = number[];

/** This is above WCAG's 4.5, which must still hold on a tinted line. */
const MIN_CONTRAST = 5.6;

export function fromHex(hex: string): Rgb {
  const digits = hex.length < 7 ? hex.slice(1).replace(/./g, "$&$&") : hex.slice(1);
  return [0, 2, 4].map((at) => parseInt(digits.slice(at, at + 2), 16) || 0);
}

export const toHex = (colour: Rgb): string => `#${Buffer.from(colour).toString("hex")}`;

export const mix = (from: Rgb, to: Rgb, share: number): Rgb =>
  from.map((value, channel) => Math.round(value + ((to[channel] ?? 0) - value) * share));

/** Undoes sRGB's gamma curve for one channel. */
function toLinear(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour.map(toLinear);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** The colour, moved towards black or white no further than it must be. */
export function readable(colour: Rgb, background: Rgb): Rgb {
  const black = fromHex("#000");
  const white = fromHex("#fff");
  const extreme = contrast(black, background) > contrast(white, background) ? black : white;
  for (let share = 0; share < 1; share += 0.05) {
    const moved = mix(colour, extreme, share);
    if (contrast(moved, background) >= MIN_CONTRAST) return moved;
  }
  return extreme;
}
