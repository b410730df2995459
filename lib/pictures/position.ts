// Takes out where a photo or a video was made, and leaves its pixels as they are.
import zlib from "node:zlib";
import { eraseExifPosition, orientationOf, offsetsOf } from "./exif.ts";
import { isJpeg, isPng, jpegSegments, pngChunks } from "./formats.ts";

/** By their names, the files that may hold a position. */
export const MEDIA_FILE = /\.(jpe?g?|jfif|a?png|webp|avif|hei[cf]|tiff?|dng|mp4|m4v|mov)$/i;

/** A coordinate such as `exif:GPSLatitude="51,30N"`, or the same as an element. */
const XMP_COORDINATE =
  /[\w-]{1,30}:\w{0,9}(?:lat|longt?)itude\s*=\s*(?:"[^"]*"|'[^']*')|<([\w-]{1,30}:\w{0,9}(?:lat|longt?)itude)>[^<]*<\/\1>/gi;
/** A position such as `+51.5000-000.1200+011.000/`, as phones write into videos. */
const ISO_6709 = /[+-]\d\d\.\d+[+-]\d{3}\.\d+(?:[+-][\d.]+)?\//g;
/** A position is looked for this far after the marker that announces it. */
const REACH = 200_000;

const toSpaces = (text: string): string => " ".repeat(text.length);
const toZeros = (text: string): string => text.replace(/\d/g, "0");

/** The ways to write a position as text. Erasing one must not change its length. */
const TEXT_POSITIONS = [
  { marker: "<rdf:RDF", pattern: XMP_COORDINATE, erase: toSpaces },
  { marker: "\xa9xyz", pattern: ISO_6709, erase: toZeros },
  { marker: "location.ISO6709", pattern: ISO_6709, erase: toZeros },
];
/** The types of the segments that hold EXIF, XMP and IPTC. */
const JPEG_METADATA = [0xe1, 0xed];
const PNG_TEXT_CHUNKS = ["tEXt", "zTXt", "iTXt"];

function erased(bytes: Buffer): Buffer {
  const copy = Buffer.from(bytes);
  eraseExifPosition(copy);
  for (const { marker, pattern, erase } of TEXT_POSITIONS) {
    for (const at of offsetsOf(copy, marker)) {
      const text = copy.toString("latin1", at, at + REACH);
      copy.write(text.replace(pattern, erase), at, "latin1");
    }
  }
  return copy;
}

const holdsPosition = (bytes: Buffer): boolean => !erased(bytes).equals(bytes);

/** A JPEG segment whose EXIF holds nothing but an orientation. */
function orientationSegment(orientation: number): Buffer {
  const value = orientation.toString(16).padStart(4, "0");
  const parts = [
    "ffe10022", // The segment's type and length
    "457869660000", // "Exif"
    "4d4d002a00000008", // The TIFF header
    "0001", // The count of entries
    `0112000300000001${value}0000`, // The orientation
    "00000000", // The pointer to a next table, of which there is none
  ];
  return Buffer.from(parts.join(""), "hex");
}

/** A camera's own notes may name the place too, so only the orientation stays. */
function withoutJpegMetadata(bytes: Buffer): Buffer {
  const dropped = jpegSegments(bytes).filter(({ type }) => JPEG_METADATA.includes(type));
  const [first] = dropped;
  if (!first) return bytes;
  const orientation = orientationOf(bytes.subarray(first.start, dropped.at(-1)?.end));
  const before = bytes.subarray(0, first.start);
  const exif = orientation > 1 ? [orientationSegment(orientation)] : [];
  const after = dropped.map(({ end }, index) => bytes.subarray(end, dropped[index + 1]?.start));
  return Buffer.concat([before, ...exif, ...after]);
}

/** A PNG's text may be compressed, and ImageMagick writes EXIF into it as hex. */
function textOfChunk(type: string, data: Buffer): Buffer {
  const afterName = data.indexOf(0) + 1;
  let text = data.subarray(afterName);
  if (type === "zTXt") text = zlib.inflateSync(text.subarray(1));
  if (type === "iTXt" && text[0]) {
    const afterLanguage = text.indexOf(0, 2) + 1;
    text = zlib.inflateSync(text.subarray(text.indexOf(0, afterLanguage) + 1));
  }
  if (!data.toString("latin1", 0, afterName).startsWith("Raw profile")) return text;
  // The hex follows two lines, with the profile's name and its length.
  const hexLines = String(text).trim().split("\n").slice(2);
  return Buffer.from(hexLines.join(""), "hex");
}

function chunkHoldsPosition(type: string, data: Buffer): boolean {
  if (type === "eXIf") return holdsPosition(data);
  if (!PNG_TEXT_CHUNKS.includes(type)) return false;
  try {
    return holdsPosition(textOfChunk(type, data));
  } catch {
    // Nobody can read a text that does not inflate.
    return false;
  }
}

/** Chunks have checksums, so those with a position go as a whole. */
function withoutPngPosition(bytes: Buffer): Buffer {
  const chunks = pngChunks(bytes);
  const kept = chunks.filter(({ type, start, end }) => {
    // The data lies between the chunk's length and type, and its checksum.
    const data = bytes.subarray(start + 8, end - 4);
    return !chunkHoldsPosition(type, data);
  });
  if (kept.length === chunks.length) return bytes;
  return Buffer.concat([
    bytes.subarray(0, 8),
    ...kept.map(({ start, end }) => bytes.subarray(start, end)),
  ]);
}

/** Gives the very same buffer if it holds no position. */
export function withoutPosition(bytes: Buffer): Buffer {
  if (isPng(bytes)) return withoutPngPosition(bytes);
  const clean = erased(bytes);
  if (clean.equals(bytes)) return bytes;
  return isJpeg(bytes) ? withoutJpegMetadata(clean) : clean;
}
