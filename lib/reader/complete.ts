// Settles what the front matter leaves open, from the file's name and its opening heading.
import { createRequire } from "node:module";
import path from "node:path";
import type MarkdownIt from "markdown-it";
import { isFile } from "../shared/files.ts";
import { textOf } from "../shared/html.ts";
import type { Checked } from "./check.ts";
import { readDate } from "./dates.ts";
import type { Complain } from "./document.ts";
import type { Fields } from "./fields.ts";
import { isPost } from "./sources.ts";

const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:-(.+))?$/;
const OPENING_HEADING = /^\s*(?:#[ \t]+(\S.{0,500}?)(?:[ \t]+#+)?|(\S.*)\n=+)[ \t]*(?=\n|$)/;
/** What other generators call the layout that a post gets anyway. */
const USUAL_LAYOUT = /^(posts?|page|default|single|article|blog)$|\.astro$|^layouts\//i;
// Required, since tsx would read through each of its fifty modules on every start.
const inline: MarkdownIt = createRequire(import.meta.url)("markdown-it")();

function takeTitle(body: string, fields: Partial<Fields>): string {
  const [whole, hashed, underlined] = OPENING_HEADING.exec(body) ?? [];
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

function settleDraft({ fields, entries }: Checked, complain: Complain): void {
  if (fields.published !== undefined && fields.published === fields.draft) {
    const message = `"draft" and "published" are both ${fields.draft}. Keep the one that you mean.`;
    complain("error", entries.published?.line ?? 1, message);
  } else if (fields.published === false) fields.draft = true;
}

/** Fills in `checked.fields`, and gives the body without its title. */
export function complete(file: string, body: string, checked: Checked, complain: Complain): string {
  const rest = takeTitle(body, checked.fields);
  if (!checked.fields.title && !checked.entries.title) {
    const message = "There is no title. Add title: to the front matter, or open with a # heading.";
    complain("error", 1, message);
  }
  if (isPost(file)) readFileName(file, checked, complain);
  settleLayout(checked, complain);
  settleDraft(checked, complain);
  return rest;
}
