// Fills a block from a file: file="./demo.ts", or a body that is one {% include %}.
import fs from "node:fs";
import path from "node:path";
import type { Fence } from "./fence.ts";
import type { Complain } from "../problems.ts";
import { type SourceLine, toSource, withoutStart } from "./source.ts";

export interface Folders {
  post: string;
  includes: string;
  /** Why a file may not be shown, in words that go on from its name. */
  refusalOf(file: string): string | undefined;
}

export interface ShownFile {
  /** As the writer typed it. */
  name: string;
  /** Missing if the file could not be read. */
  path?: string;
  code: string;
}

const INCLUDE = /^\{%-?\s*include\s+(["'])([^"'\n]+)\1\s*(?:\|\s*url\s*)?-?%\}$/;
/** In these an include tag is most likely the very thing being shown. */
const SHOWS_TEMPLATES =
  /^(text|ansi|.*html.*|markdown|md[xc]|jinja|liquid|twig|handlebars|blade|erb|edge|pug|haml)$/;
const END_OF_RAW = /\{%-?\s*endraw\s*-?%\}/;
const REGION_EDGE = /^\W*#\s?(end)?region\b[ \t]*([\w.-]*?)(?:-->)?(?![\w.-])/;
const LINE_OR_SPAN = /^(\d+)(?:-(\d+))?$/;
const RELATIVE_PATH = /^\.\.?\//;
const MAX_BYTES = 5_000_000;

/** The one rule for a site that has none of its own. Symbolic links are followed. */
export function outsideProject(file: string): string | undefined {
  const route = path.relative(fs.realpathSync("."), fs.realpathSync(file));
  const isOutside = route.split(path.sep)[0] === ".." || path.isAbsolute(route);
  return isOutside ? "lies outside the project. Copy it in, and name the copy." : undefined;
}

function read(
  name: string,
  candidates: string[],
  { refusalOf }: Folders,
  complain: Complain,
): ShownFile {
  const file = candidates.find(
    (candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile(),
  );
  const refusal = file && refusalOf(file);
  if (refusal) {
    complain("error", `"${name}" ${refusal}`);
  } else if (!file) {
    complain(
      "error",
      `The file "${name}" does not exist. Start with ./ for the post's folder; other paths start at the project's root.`,
    );
  } else if (fs.statSync(file).size > MAX_BYTES) {
    complain("error", `"${name}" is over 5 MB, too big to show. Link to it instead.`);
  } else {
    const bytes = fs.readFileSync(file);
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    const text = new TextDecoder(encoding).decode(bytes);
    if (!text.includes("\0")) return { name, path: file, code: text.replace(/\r\n?/g, "\n") };
    complain("error", `"${name}" is not a text file. Link to it instead.`);
  }
  return { name, code: "" };
}

function pickLines(lines: SourceLine[], range: string): SourceLine[] | undefined {
  const [, first, last = first] = LINE_OR_SPAN.exec(range) ?? [];
  const [from, to] = [Number(first), Number(last)];
  return from >= 1 && from <= to && from <= lines.length ? lines.slice(from - 1, to) : undefined;
}

/** The lines between `#region name` and its `#endregion`, as VS Code folds them. */
export function pickRegion(lines: SourceLine[], name: string): SourceLine[] | undefined {
  const picked: SourceLine[] = [];
  let depth = 0;
  for (const line of lines) {
    const edge = REGION_EDGE.exec(line.text.slice(0, 200));
    if (!edge) {
      if (depth) picked.push(line);
    } else if (edge[1]) {
      if (depth && --depth === 0) return picked;
    } else if (depth || edge[2] === name) depth++;
  }
  return undefined;
}

function dedent(lines: SourceLine[]): SourceLine[] {
  const indent = lines.reduce(
    (least, { text }) => (text.trim() ? Math.min(least, text.search(/\S/)) : least),
    Infinity,
  );
  return lines.map((line) => withoutStart(line, indent));
}

/** Of the lines that came from a file, those that `region=` and `lines=` ask for. */
export function excerpt(
  whole: SourceLine[],
  { name, path, code }: ShownFile,
  { region, lines: range }: Fence,
  complain: Complain,
): SourceLine[] {
  if (!path || (region ?? range) === undefined) return whole;
  // They count in the file as it is, though an annotator may have dropped lines.
  const inRegion = region === undefined ? toSource(code) : pickRegion(toSource(code), region);
  const picked = inRegion && range !== undefined ? pickLines(inRegion, range) : inRegion;
  if (!picked) {
    complain(
      "error",
      inRegion
        ? `"lines=${range}" is not valid. Use lines=3 or lines=3-9, from 1 to ${inRegion.length}.`
        : `"${name}" has no region "${region}". Put "#region ${region}" and "#endregion" in comments around it.`,
    );
  }
  const origins = new Set(picked?.map(({ origin }) => origin));
  return origins.size ? dedent(whole.filter(({ origin }) => origins.has(origin))) : toSource("");
}

/** Gives nothing if the block shows its own body. `language` is an id. */
export function fileToShow(
  body: string,
  fence: Fence,
  language: string,
  folders: Folders,
  complain: Complain,
): ShownFile | undefined {
  const mayShowTags = SHOWS_TEMPLATES.test(language);
  if (!mayShowTags && END_OF_RAW.test(body)) {
    complain(
      "warning",
      "Code is shown as typed, and so is the {% raw %} in this block. Remove it and its end.",
    );
  }
  const included = mayShowTags ? undefined : INCLUDE.exec(body.trim())?.[2];
  const name = fence.file ?? included;
  if (name === undefined) return undefined;
  if (fence.file !== undefined && body.trim()) {
    complain(
      "error",
      `This block has both file="${name}" and code of its own. Remove the code, or write title= if you mean a label.`,
    );
    return undefined;
  }

  const roots = RELATIVE_PATH.test(name)
    ? [folders.post]
    : fence.file
      ? ["."]
      : [folders.includes, "."];
  const candidates = roots.map((root) => path.join(root, name));
  return read(name, candidates, folders, complain);
}
