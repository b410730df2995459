// Just enough of EXIF to find a position and an orientation. EXIF is laid out as a TIFF file is:
// a header, then tables of entries, whose longer values lie elsewhere.

const HEADERS = ["II*\0", "MM\0*"];
const HEADER_SIZE = 8;
/** A table is a count, that many entries, and a pointer to the next table. */
const COUNT_SIZE = 2;
const ENTRY_SIZE = 12;
const POINTER_SIZE = 4;
const MAX_ENTRIES = 1000;
/** The size of a value in bytes, by the number of its type. */
const VALUE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const TAGS = { orientation: 0x112, gps: 0x8825, latitude: 2, longitude: 4 };

interface Entry {
  tag: number;
  start: number;
  /** The size of all its values together. */
  size: number;
  /** The value itself if it fits in four bytes, and otherwise where it lies. */
  value: number;
}

export function* offsetsOf(bytes: Buffer, text: string): Generator<number> {
  const sought = Buffer.from(text, "latin1");
  for (let at = bytes.indexOf(sought); at >= 0; at = bytes.indexOf(sought, at + 1)) yield at;
}

/** Every format embeds EXIF in its own way, and a phone's photo holds several pictures. */
const blocksIn = (bytes: Buffer): Buffer[] =>
  HEADERS.flatMap((header) => Array.from(offsetsOf(bytes, header), (at) => bytes.subarray(at)));

/** The header starts with II for little-endian numbers, and with MM for big-endian ones. */
const isLittleEndian = (block: Buffer): boolean => block[0] === 0x49;

/** Gives 0 beyond the block's end. */
function readNumber(block: Buffer, at: number, size: number): number {
  if (at + size > block.length) return 0;
  return isLittleEndian(block) ? block.readUIntLE(at, size) : block.readUIntBE(at, size);
}

/** An entry is a tag and a type of two bytes each, then a count and a value of four. */
function readEntry(block: Buffer, start: number): Entry {
  const tag = readNumber(block, start, 2);
  const type = readNumber(block, start + 2, 2);
  const count = readNumber(block, start + 4, 4);
  const size = (VALUE_SIZES[type] ?? 0) * count;
  const value = readNumber(block, start + 8, size === 2 ? 2 : 4);
  return { tag, start, size, value };
}

/** What looks like a header may be there by chance, so no offset or count is trusted. */
function readTable(block: Buffer, start: number): Entry[] {
  if (start < HEADER_SIZE) return [];
  const count = readNumber(block, start, COUNT_SIZE);
  const first = start + COUNT_SIZE;
  if (count > MAX_ENTRIES || first + count * ENTRY_SIZE > block.length) return [];
  return Array.from({ length: count }, (_, index) => readEntry(block, first + index * ENTRY_SIZE));
}

/** The header ends with a pointer to the main table. */
const mainTableStart = (block: Buffer): number =>
  readNumber(block, HEADER_SIZE - POINTER_SIZE, POINTER_SIZE);

const mainTable = (block: Buffer): Entry[] => readTable(block, mainTableStart(block));

export function orientationOf(bytes: Buffer): number {
  const entries = blocksIn(bytes).flatMap(mainTable);
  return entries.find(({ tag, size }) => tag === TAGS.orientation && size === 2)?.value ?? 1;
}

const isCoordinate = ({ tag }: Entry): boolean => tag === TAGS.latitude || tag === TAGS.longitude;

function zeroTable(block: Buffer, entries: Entry[]): void {
  for (const { start, size, value } of entries) {
    if (size > POINTER_SIZE) block.subarray(value, value + size).fill(0);
    // Starting early takes the table's count along with the first entry.
    block.subarray(start - COUNT_SIZE, start + ENTRY_SIZE).fill(0);
  }
}

/** Takes an entry out of its table. The later ones move up, with the pointer that ends the table. */
function removeEntry(block: Buffer, entries: Entry[], entry: Entry): void {
  const first = entry.start - entries.indexOf(entry) * ENTRY_SIZE;
  const end = first + entries.length * ENTRY_SIZE + POINTER_SIZE;
  block.copyWithin(entry.start, entry.start + ENTRY_SIZE, end);
  if (isLittleEndian(block)) block.writeUInt16LE(entries.length - 1, first - COUNT_SIZE);
  else block.writeUInt16BE(entries.length - 1, first - COUNT_SIZE);
}

/** Overwrites the position where it lies, since other parts of the file count on their offsets. */
export function eraseExifPosition(bytes: Buffer): void {
  for (const block of blocksIn(bytes)) {
    const main = mainTable(block);
    const pointer = main.find(({ tag, size }) => tag === TAGS.gps && size === POINTER_SIZE);
    if (!pointer) continue;
    const gps = readTable(block, pointer.value);
    if (!gps.some(isCoordinate)) continue;
    zeroTable(block, gps);
    removeEntry(block, main, pointer);
  }
}
