// Finds the markers in a line's comments and takes them out, going by the grammar's scopes.
import type { TokenLine } from "../colour/grammars.ts";

export interface MarkerSearch {
  pattern: RegExp;
  /** This is asked about each match in a comment. One that it refuses stays as typed. */
  accepts(match: RegExpExecArray): boolean;
}

export interface Extracted {
  text: string;
  markers: RegExpExecArray[];
  /** Where a column of the original line is in `text`. */
  move(column: number): number;
}

/**
 * A placeholder for each character that is to be removed, so that columns still match the grammar's
 * tokens while a line is worked on. Unicode keeps it unassigned.
 */
const HOLE = "\uFDD2";
const HOLES = /\uFDD2+/;
/** Punctuation that opens or closes a comment in some language. An ellipsis is the writer's. */
const COMMENT_DELIMITER = /^(?!\.\.\.$)([!-/:-@[-`{-~⍝]*|@?rem|dnl)$/i;
/** A template's tags that are there only to hold a comment, which grammars do not count as part of it. */
const COMMENT_HOLDERS = [
  [/\{%-?\s*comment\s*-?%\}/, /\{%-?\s*endcomment\s*-?%\}/],
  [/\{%-?/, /-?%\}/],
  [/<%-?/, /-?%>/],
  [/<\?php/, /\?>/],
  [/@\*/, /\*@/],
];
const EMPTIED_HOLDER = new RegExp(
  COMMENT_HOLDERS.map((tags) =>
    tags.map(({ source }) => source).join("\\s*\uFDD2[\\s\uFDD2]*"),
  ).join("|"),
  "g",
);
/** Markdown's grammar knows a comment only where it starts a line, and MDX's not even there. */
const MARKDOWN_SCOPE = /^(text\.html\.markdown|source\.mdx)$/;
const MARKDOWN_COMMENT = /<!--.*?-->|\{\/\*.*?\*\/\}/g;
const EMPTIED_MARKDOWN_COMMENT = /(<!--|\{\/\*)\s*\uFDD2[\s\uFDD2]*(-->|\*\/\})/;
/** At a line's end these start a marker's comment in any language. */
const UNIVERSAL_DELIMITERS = ["//", "#"];
const SECOND_DELIMITER = /[ \t](\/\/|#|--)$/;
const SPACES_AND_HOLES = /[\s\uFDD2]+/;
/** Bare words in YAML and shells are scoped as strings too, but are not literals. */
const LITERAL_SCOPE = /^string\.(?!other|unquoted(?!\.heredoc))/;
/** The `>` of an arrow ends no tag. */
const NOTHING_OR_TAG_END = /^$|(?<!=)>$/;

/** The grammar reads this in place of the line: a marker's punctuation, such as `--`, could mislead it. */
export const maskMarkers = (line: string, pattern: RegExp): string =>
  line.replace(pattern, (marker) => "x".repeat(marker.length));

const isComment = (scope: string): boolean => scope.startsWith("comment");
const isLiteral = (scope: string): boolean => LITERAL_SCOPE.test(scope);

function contextOf(scopes: string[] = []): "comment" | "literal" | "code" {
  if (scopes.some(isComment)) return "comment";
  return scopes.some(isLiteral) ? "literal" : "code";
}

/** The stretch of comment around `position`. */
function commentAround({ tokens }: TokenLine, position: number): [number, number] {
  const isCode = (scopes: string[]): boolean => contextOf(scopes) !== "comment";
  const before = tokens.findLast(({ end, scopes }) => end <= position && isCode(scopes));
  const after = tokens.find(({ start, scopes }) => start > position && isCode(scopes));
  return [before?.end ?? 0, after?.start ?? Infinity];
}

/** In JSX a comment needs braces around it. An empty function body must keep its own. */
function isInJsxBraces(line: string, start: number, end: number, { tokens }: TokenLine): boolean {
  const before = line.slice(0, start).trimEnd();
  const after = line.slice(end).trimStart();
  const isInBraces = before.endsWith("{") && after.startsWith("}");
  if (!isInBraces || !line.startsWith("/*", start)) return false;
  const brace = tokens.find((token) => token.end >= before.length);
  const outside = before.slice(0, -1).trimEnd();
  return (
    Boolean(brace?.scopes.at(-1)?.startsWith("punctuation.section.embedded")) ||
    NOTHING_OR_TAG_END.test(outside.slice(-2))
  );
}

function isInMarkdownComment(line: string, position: number, scopes: string[] = []): boolean {
  const isCodeSpan = scopes.some((scope) => scope.includes(".raw."));
  if (!MARKDOWN_SCOPE.test(scopes[0] ?? "") || isCodeSpan) return false;
  const comments = [...line.matchAll(MARKDOWN_COMMENT)];
  return comments.some(
    (comment) => comment.index < position && position < comment.index + comment[0].length,
  );
}

/** Puts holes in place of a stretch of the line. */
const makeHoles = (line: string, start: number, end: number): string =>
  line.slice(0, start) + HOLE.repeat(Math.min(end, line.length) - start) + line.slice(end);

/**
 * For a marker that ends the line after `//` or `#`, gives the column from which to remove it.
 * Gives nothing for a marker anywhere else.
 */
function trailingCommentStart(
  line: string,
  start: number,
  end: number,
  pattern: RegExp,
): number | undefined {
  const before = line.slice(0, start);
  const after = line.slice(end).replaceAll(HOLE, "");
  const endsLine = !after.replace(pattern, "").trim();
  const code = before.replace(pattern, (marker) => " ".repeat(marker.length)).trimEnd();
  const delimiter = UNIVERSAL_DELIMITERS.find((candidate) => code.endsWith(candidate));
  if (!endsLine || !delimiter) return undefined;

  // Where several markers share the delimiter, it goes with the last one to be removed.
  const otherMarkers = (before.slice(code.length) + after).trim();
  return otherMarkers ? start : code.length - delimiter.length;
}

export function extractMarkers(
  original: string,
  scanned: TokenLine,
  previous: TokenLine | undefined,
  { pattern, accepts }: MarkerSearch,
): Extracted {
  const markers: RegExpExecArray[] = [];
  let line = original;
  // Markers are taken from the right, so that each trailing one is in turn the last on the line.
  for (const match of [...original.matchAll(pattern)].reverse()) {
    const start = match.index;
    const end = start + match[0].length;
    const scopes = scanned.tokens.find((token) => token.end > start)?.scopes;
    const context = contextOf(scopes);
    // Text in a string only looks like a marker.
    if (context === "literal") continue;
    if (context === "comment") {
      if (!accepts(match)) continue;
      line = removeEmptyComment(makeHoles(line, start, end), start, scanned, previous);
      line = line.replace(EMPTIED_HOLDER, (holder) => HOLE.repeat(holder.length));
    } else if (isInMarkdownComment(original, start, scopes)) {
      if (!accepts(match)) continue;
      line = makeHoles(line, start, end);
      line = line.replace(EMPTIED_MARKDOWN_COMMENT, (comment) => HOLE.repeat(comment.length));
    } else {
      const from = trailingCommentStart(line, start, end, pattern);
      if (from === undefined || !accepts(match)) continue;
      line = makeHoles(line, from, end);
    }
    markers.unshift(match);
  }
  const text = markers.length ? closeHoles(line) : original;
  return { text, markers, move: (column) => columnAfter(line, text, column) };
}

/**
 * Where a column ends up once the holes are closed. That removes only holes and spaces, so the nth
 * visible character before is the nth visible character after.
 */
function columnAfter(withHoles: string, closed: string, column: number): number {
  if (closed.startsWith(withHoles.slice(0, column + 1))) return column;
  const visibleBefore = withHoles.slice(0, column).split(SPACES_AND_HOLES).join("");
  const visibleCharacters = [...closed.matchAll(/\S/g)];
  return visibleCharacters[visibleBefore.length]?.index ?? closed.length;
}

/** In `# note # [sh! ++]` the second `#` belongs to the marker at `position`, and goes with it. */
function removeSecondDelimiter(line: string, position: number, start: number, end: number): string {
  const before = line.slice(start, position).trimEnd();
  const delimiter = SECOND_DELIMITER.exec(before.slice(-3))?.[1];
  if (!delimiter || before.trim() === delimiter) return line;
  const hasWordsAfter = /\p{L}/u.test(line.slice(position, end));
  return hasWordsAfter ? line : makeHoles(line, start + before.length - delimiter.length, position);
}

/** Puts holes in place of the comment at `position`, if nothing but its delimiters is left. */
function removeEmptyComment(
  line: string,
  position: number,
  scanned: TokenLine,
  previous: TokenLine | undefined,
): string {
  const [start, end] = commentAround(scanned, position);
  const comment = line.slice(start, end);
  const isEmpty = comment.split(SPACES_AND_HOLES).every((word) => COMMENT_DELIMITER.test(word));
  if (!isEmpty) return removeSecondDelimiter(line, position, start, end);

  // The first or last line of a longer comment must keep its delimiter.
  const comesFromAbove = start === 0 && contextOf(previous?.openScopes()) === "comment";
  const goesOn = end === Infinity && contextOf(scanned.openScopes()) === "comment";
  if (comesFromAbove !== goesOn) return line;

  const from = start + comment.length - comment.trimStart().length;
  return isInJsxBraces(line, from, end, scanned)
    ? makeHoles(line, line.lastIndexOf("{", from), line.indexOf("}", end) + 1)
    : makeHoles(line, from, end);
}

/** Removes the holes, and the spaces before each. The indent stays. */
function closeHoles(line: string): string {
  const indent = line.slice(0, line.length - line.trimStart().length);
  const pieces = line.split(HOLES).map((piece) => piece.trimEnd());
  return (indent + pieces.join("").trimStart()).trimEnd();
}
