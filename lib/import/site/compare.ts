// Finds what an old page shows and the new post does not.
import { posix as path } from "node:path";
import { splitUrl } from "../../shared/urls.ts";
import type { Fields } from "../records.ts";
import { blocksIn, markdown } from "../text/prose.ts";
import { type Content, type Element, type Piece, readContent, textIn, wordsIn } from "./content.ts";

export interface Missing {
  kind: Piece["kind"];
  /** The missing words, the start of the code or table, or the image's name. */
  text: string;
  /** All the text of the passage that lacks something. */
  passage: string;
  /** The text that comes before it on the old page, and is in the new post too. */
  after?: string;
  /** The opening tag of the box that it is in, if that is nothing that Markdown makes. */
  box?: string;
  /** Whether it stands before or after all of the post's own text, where themes put theirs. */
  isAtEdge: boolean;
}

const TEXT_ELEMENT =
  /^(p|h[1-6]|[uod]l|li|d[dt]|blockquote|pre|code|table|t[dhr]|thead|tbody|a|span|em|strong|img|picture)$/;
const THEME_ELEMENT = /^(header|footer|nav|aside|form|h1)$/;
const THEME_CLASS =
  /\b(meta(data)?|byline|share|sharing|comments?|related|tags|author|date|toc|pagination|newsletter)\b/i;
/** A shorter text may be found in the post by chance, or be a label of the theme's. */
const MIN_WORDS = 4;

/** Numbers are left out, since footnotes, lists and lines of code are numbered in many ways. */
const lettersIn = (text: string): string[] => wordsIn(text).filter((word) => !/^\p{N}/u.test(word));

interface Search {
  has(word: string): boolean;
  /** Those of some words that are not in the text beside either of their neighbours. */
  absent(words: string[]): string[];
}

function searchIn(text: string): Search {
  const known = lettersIn(text);
  const singles = new Set(known);
  const pairs = new Set(known.map((word, index) => `${word} ${known[index + 1]}`));
  function absent(words: string[]): string[] {
    if (words.length === 1) return words.filter((word) => !singles.has(word));
    return words.filter(
      (word, at) => !pairs.has(`${words[at - 1]} ${word}`) && !pairs.has(`${word} ${words[at + 1]}`),
    );
  }
  return { has: (word) => singles.has(word), absent };
}

/** The elements around a piece from the inside out, up to but without `outer`. */
function elementsAround({ element }: Piece, outer?: Element): Element[] {
  const elements: Element[] = [];
  for (let one: Element | undefined = element; one && one !== outer; one = one.parent)
    elements.push(one);
  return elements;
}

/** The innermost element that holds nearly all of the post's text. No theme's class names are needed for this. */
function findBody(shared: Piece[], all: Piece[]): Element | undefined {
  const weights = new Map<Element, number>();
  let total = 0;
  for (const piece of shared) {
    total += piece.text.length;
    for (const element of elementsAround(piece))
      weights.set(element, (weights.get(element) ?? 0) + piece.text.length);
  }
  const heavy = shared.flatMap((piece) => elementsAround(piece));
  const body = heavy.find(
    (element) =>
      (weights.get(element) ?? 0) >= total * 0.98 &&
      !TEXT_ELEMENT.test(element.name) &&
      !/^(figure|details)$/.test(element.name),
  );
  if (body) return body;
  const elements = all.flatMap((piece) => elementsAround(piece));
  return elements.find(({ name }) => name === "article" || name === "main");
}

function boxOf(elements: Element[]): string | undefined {
  const box = elements.findLast(({ name }) => !TEXT_ELEMENT.test(name));
  if (!box) return undefined;
  const classes = box.className.split(/\s+/, 3).join(" ");
  return classes ? `<${box.name} class="${classes}">` : `<${box.name}>`;
}

function isThemePart(piece: Piece, elements: Element[]): boolean {
  if (piece.isLinkOrDate) return true;
  if (piece.kind === "words" && lettersIn(piece.text).length < MIN_WORDS) return true;
  return elements.some(({ name, className }) => THEME_ELEMENT.test(name) || THEME_CLASS.test(className));
}

const nameOf = (src = ""): string => path.basename(splitUrl(src).path);
const stemOf = (src = ""): string => path.parse(nameOf(src)).name.toLowerCase();

/** Generators rename images, so those that neither name nor alternative text can pair are only counted. */
function missingImages(olds: Piece[], news: Piece[]): Piece[] {
  const unpaired = [...news];
  const missing = olds.filter((old) => {
    const index = unpaired.findIndex(
      ({ src, text }) => stemOf(old.src).startsWith(stemOf(src) || "/") || (text && text === old.text),
    );
    if (index >= 0) unpaired.splice(index, 1);
    return index < 0;
  });
  return missing.slice(unpaired.length);
}

/** Gives a function that says what to quote of an old piece, if the new post lacks it. */
function checkerFor(pieces: Piece[], labels: string[]): (old: Piece) => string | undefined {
  const tables = pieces.filter(({ kind }) => kind === "table");
  const inPost = searchIn([textIn(pieces), ...labels].join("\n"));
  const inCode = searchIn(textIn(pieces.filter(({ kind }) => kind === "code")));
  const inTables = searchIn(textIn(tables));

  function lackingWords(text: string): string | undefined {
    const words = lettersIn(text);
    const absent = inPost.absent(words);
    // A word on its own is a label, such as the language above a block of code.
    if (words.length < 2) return undefined;
    if (absent.length * 2 > words.length && (absent.length > 2 || !absent.every(inPost.has))) return text;
    // A few words that are elsewhere in the post have only got other neighbours.
    const isLost = absent.length >= MIN_WORDS * 2 || !absent.every(inPost.has);
    return isLost ? absent.join(" ") : undefined;
  }

  return ({ kind, text, src }) => {
    if (kind === "image") return nameOf(src) || text || "unnamed";
    if (kind === "words") return lackingWords(text);
    if (kind === "table" && !tables.length) return text;
    const words = lettersIn(text);
    const absent = (kind === "code" ? inCode : inTables).absent(words);
    return absent.length > words.length * 0.2 ? text : undefined;
  };
}

/** The old page's passages that the new post has too. They show where its own text starts and ends. */
function sharedPieces(old: Content, pieces: Piece[], { title = "", description = "" }: Fields): Piece[] {
  const inBody = searchIn(textIn(pieces));
  const headings = [title, description].map((text) => lettersIn(text).join(" "));
  const present = old.pieces.filter(({ kind, text, isLinkOrDate }) => {
    const words = lettersIn(text);
    if (kind === "image" || kind === "table" || isLinkOrDate || !words.length) return false;
    return !headings.includes(words.join(" ")) && inBody.absent(words).length <= words.length * 0.2;
  });
  const long = present.filter(({ text }) => lettersIn(text).length >= MIN_WORDS);
  return long.length ? long : present;
}

/** A theme may show these as a heading, a lead or a caption. */
function labelsOf(body: string, { title = "", description = "", tags }: Fields): string[] {
  const fenceInfos = blocksIn(body).map(({ token }) => token.info);
  const linkTitles = body.match(/ "[^"\n]+"\)/g) ?? [];
  return [title, description, ...tags, ...fenceInfos, ...linkTitles];
}

export function findMissing(old: Content, body: string, fields: Fields): Missing[] {
  const { pieces } = readContent(markdown.render(body));
  const lackOf = checkerFor(pieces, labelsOf(body, fields));
  const shared = new Set(sharedPieces(old, pieces, fields));
  const container = findBody([...shared], old.pieces);
  const inBody = old.pieces.filter((piece) => !container || elementsAround(piece).includes(container));
  const first = shared.size ? inBody.findIndex((piece) => shared.has(piece)) : inBody.length;
  const last = inBody.findLastIndex((piece) => shared.has(piece));
  const cover = stemOf(fields.image);

  const lacking = new Map<Piece, Missing>();
  let after: string | undefined;
  for (const [index, piece] of inBody.entries()) {
    const elements = elementsAround(piece, container);
    const isAtEdge = index < first || index > last;
    const isCover = cover !== "" && index < first && stemOf(piece.src).startsWith(cover);
    if (isCover || (isAtEdge && isThemePart(piece, elements))) continue;
    const text = lackOf(piece);
    const { kind, text: passage } = piece;
    if (text) lacking.set(piece, { kind, text, passage, after, box: boxOf(elements), isAtEdge });
    if (shared.has(piece)) after = piece.text;
  }

  const isImage = ({ kind }: Piece): boolean => kind === "image";
  const lostImages = new Set(missingImages([...lacking.keys()].filter(isImage), pieces.filter(isImage)));
  const lost = [...lacking].filter(([piece]) => !isImage(piece) || lostImages.has(piece));
  return lost.map(([, missing]) => missing);
}

/** Whether the old generator kept the line breaks in this post's paragraphs, as Hexo does. */
export function keptLineBreaks(old: Content, body: string): boolean {
  if (!old.breaks.size) return false;
  const tokens = markdown.parse(body, {});
  const breaksWith = (breaks: boolean): Set<string> =>
    readContent(markdown.renderer.render(tokens, { ...markdown.options, breaks }, {})).breaks;
  const typed = breaksWith(false);
  const soft = [...breaksWith(true)].filter((place) => !typed.has(place));
  const kept = soft.filter((place) => old.breaks.has(place));
  return kept.length * 2 > soft.length;
}
