// The one way in for Markdown files: bytes, then text, then checked data and a body.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type MarkdownIt from "markdown-it";
import type { Problem } from "../report/problems.ts";
import { isFile, isInProject } from "../shared/files.ts";
import { textOf } from "../shared/html.ts";
import { type Checked, checkEntries } from "./check.ts";
import { readDate } from "./dates.ts";
import { decode } from "./decode.ts";
import type { Fields } from "./fields.ts";
import { splitFrontMatter } from "./front-matter.ts";
import { isPost } from "./sources.ts";

export type Complain = (severity: Problem["severity"], line: number, message: string) => void;

export interface Document {
  data: Partial<Fields> & Record<string, unknown>;
  /** Its lines have the numbers that they have in the file. */
  body: string;
  problems: Problem[];
}

const MAX_BYTES = 5_000_000;
const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:-(.+))?$/;
const OPENING_HEADING = /^(\s*)(?:#[ \t]+(.+?)(?:[ \t]+#+)?|(\S.*)\n=+)[ \t]*$/my;
/** What other generators call the layout that a post gets anyway. */
const USUAL_LAYOUT = /^(posts?|page|default|single|article|blog)$|\.astro$|^layouts\//i;
// Required, since tsx would read through each of its fifty modules on every start.
const inline: MarkdownIt = createRequire(import.meta.url)("markdown-it")();

function takeTitle(body: string, fields: Partial<Fields>): string {
  OPENING_HEADING.lastIndex = 0;
  const [whole, , hashed, underlined] = OPENING_HEADING.exec(body) ?? [];
  if (!whole) return body;
  const heading = hashed ?? underlined ?? "";
  const text = textOf(inline.renderInline(heading.replace(/\{ ?#[^\s{}]+ ?\}$/, "")));
  fields.title ??= text || undefined;
  // The layout shows the title, so a heading that repeats it goes.
  const repeats = fields.title === text || fields.title === heading;
  return repeats ? whole.replace(/.+/g, "") + body.slice(whole.length) : body;
}

function readFileName(file: string, { fields, entries }: Checked, complain: Complain): void {
  const { name, dir } = path.parse(file);
  const stem = (
    /^index$/i.test(name) && isPost(`${dir}.md`) ? path.basename(dir) : name
  ).normalize();
  const [, day, rest] = DATED_NAME.exec(stem) ?? [];
  fields.slug ??= (rest ?? stem).replace(/[\s?#%]+/g, "-");
  if (entries.date) return;
  const reading = day
    ? readDate(day)
    : { problem: "This post has no date. Add one to its front matter, as date: 2024-03-05." };
  if ("date" in reading) fields.date = reading.date;
  else complain("error", 1, reading.problem);
}

function settleLayout({ fields, entries }: Checked, complain: Complain): void {
  const { layout = "" } = fields;
  const own = [layout, `${layout}.njk`].find((name) => isFile(path.join("_includes", name)));
  if (own) fields.layout = own;
  else if (/^(false|none)$/i.test(layout)) fields.layout = "";
  else {
    delete fields.layout;
    if (!layout || USUAL_LAYOUT.test(layout)) return;
    complain(
      "warning",
      entries.layout?.line ?? 1,
      `The layout "${layout}" is not in _includes, so the usual one is used. Add it, or remove this line.`,
    );
  }
}

export function parseDocument(
  file: string,
  bytes: Buffer,
  complain: Complain,
): Omit<Document, "problems"> | undefined {
  const { text, legacy } = decode(bytes);
  if (legacy?.isWestern) {
    complain(
      "warning",
      legacy.line,
      "This file is not UTF-8, so it is read as Windows-1252. Check its accents, and save it as UTF-8.",
    );
  } else if (legacy) {
    complain(
      "error",
      legacy.line,
      "This text is neither UTF-8 nor Windows-1252, so its letters cannot be told. Save the file as UTF-8.",
    );
  }
  const split = splitFrontMatter(text, complain);
  if (!split) return undefined;
  const checked = checkEntries(split.entries, complain);
  const { fields, own, entries } = checked;

  const body = takeTitle(split.body, fields);
  if (!fields.title && !entries.title) {
    complain(
      "error",
      1,
      "There is no title. Add title: to the front matter, or open with a # heading.",
    );
  }
  if (isPost(file)) readFileName(file, checked, complain);
  settleLayout(checked, complain);
  if (fields.published !== undefined && fields.published === fields.draft) {
    complain(
      "error",
      entries.published?.line ?? 1,
      `"draft" and "published" are both ${fields.draft}. Keep the one that you mean.`,
    );
  } else if (fields.published === false) fields.draft = true;
  return { data: { ...own, ...fields }, body };
}

export function readDocument(file: string): Document {
  const problems: Problem[] = [];
  const complain: Complain = (severity, line, message) =>
    problems.push({ severity, file, line, message });
  if (!isInProject(file))
    complain("error", 1, "This file is a link to one outside the project. Copy that one in.");
  else if (fs.statSync(file).size > MAX_BYTES)
    complain("error", 1, "This file is over 5 MB. Split it, or move its data to a file beside it.");
  const parsed = problems.length ? undefined : parseDocument(file, fs.readFileSync(file), complain);
  return { data: {}, body: "", ...parsed, problems };
}
