// Reads and edits single tags. A tokenizer is enough for that, and far quicker than building a tree.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { type Markup, significantMarkup, tokenize } from "./markup.ts";

export type Attributes = Record<string, string>;

export interface Tag {
  name: string;
  attributes: Attributes;
  /** The text inside a script or a style. */
  body?: string;
  /** HTML to put in the opening tag's place. */
  replacement?: string;
}

/** The content of these elements is not shown as text. */
const HIDDEN = new Set(["script", "style", "textarea", "template"]);
/** A word ends at these without a space. */
const BLOCK = /^\/?(div|li|t[dh]|br|pre|label|d[dt]|summary|figcaption|p|h[1-6])$/;
/** Highlighted code is made of these, and they are much quicker to drop in one go. */
const PLAIN_SPAN = /<span class="(?!language-id")[\w -]*">([^<]*)<\/span>/g;
const RUN_OF_SPACES = /\s{2,}|[\n\t]/g;
const ESCAPES: Attributes = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);

export function openTag(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeHtml(value)}"`);
  return `<${name}${pairs.join("")}>`;
}

export interface Tags {
  tags: Tag[];
  /** The HTML, with the changes that were made to `tags`. */
  write(): string;
}

const decoded = (value: string): string =>
  value.includes("&") ? decodeHTMLAttribute(value) : value;

/** A tag, and what it was when it was read. */
interface FoundTag extends Pick<Markup, "start" | "end"> {
  tag: Tag;
  attributes: Attributes;
  body: string;
}

function isChanged({ tag, attributes, body }: FoundTag): boolean {
  for (const key in attributes) if (tag.attributes[key] !== attributes[key]) return true;
  for (const key in tag.attributes) if (!(key in attributes)) return true;
  return tag.replacement !== undefined || (tag.body ?? "") !== body;
}

function writeTags(html: string, found: FoundTag[]): string {
  let written = "";
  let done = 0;
  for (const { tag, start, end, body } of found.filter(isChanged)) {
    const edited = tag.replacement ?? openTag(tag.name, tag.attributes);
    // In inline SVG the slash is what closes the element.
    const isClosed = html[end - 2] === "/" && tag.replacement === undefined;
    written += html.slice(done, start) + (isClosed ? `${edited.slice(0, -1)}/>` : edited);
    written += tag.body ?? "";
    done = end + body.length;
  }
  return written + html.slice(done);
}

/** The opening tags that may say more than how something looks. */
export function readTags(html: string): Tags {
  const found: FoundTag[] = [];
  for (const { name, start, end, next, pairs } of significantMarkup(html)) {
    if (!name) continue;
    const attributes: Attributes = {};
    for (const [typedKey, value] of pairs) {
      const key = typedKey.toLowerCase();
      // Of two attributes with one name, a browser takes the first.
      if (!Object.hasOwn(attributes, key)) attributes[key] = decoded(value);
    }
    const hasBody = name === "script" || name === "style";
    const body = hasBody ? html.slice(end, next) : undefined;
    const tag: Tag = { name, attributes: { ...attributes }, body };
    found.push({ start, end, tag, attributes, body: body ?? "" });
  }
  return { tags: found.map(({ tag }) => tag), write: () => writeTags(html, found) };
}

export function idsOf(tags: Tag[]): string[] {
  const ids: string[] = [];
  for (const { name, attributes } of tags) {
    // A link can also lead to the name of an `a` element.
    const id = name === "a" ? (attributes.id ?? attributes.name) : attributes.id;
    if (id !== undefined) ids.push(id);
  }
  return ids;
}

export const idsIn = (html: string): string[] => idsOf(readTags(html).tags);

interface Filter {
  /** Whether to leave out the element that this tag opens, with all that is in it. */
  isHidden(tag: Markup): boolean;
  /** What to put in place of a hidden element. */
  placeholder?(tag: Markup): string;
  /** What to put in place of any other tag. Without this, the tag stays as it is. */
  replace?(tag: Markup): string;
}

/** Leaves out hidden elements, comments and the doctype. */
function filterHtml(html: string, { isHidden, placeholder, replace }: Filter): string {
  let kept = "";
  let done = 0;
  let hiddenName = "";
  // This counts the open elements of that name, since they may nest.
  let hiddenDepth = 0;
  for (const tag of tokenize(html)) {
    if (hiddenDepth > 0) {
      if (tag.name === hiddenName) hiddenDepth++;
      else if (tag.name === `/${hiddenName}`) hiddenDepth--;
    } else {
      kept += html.slice(done, tag.start);
      if (isHidden(tag)) {
        hiddenName = tag.name;
        hiddenDepth = 1;
        if (placeholder) kept += placeholder(tag);
      } else if (tag.name) {
        kept += replace ? replace(tag) : html.slice(tag.start, tag.end);
      }
    }
    done = tag.end;
  }
  return hiddenDepth > 0 ? kept : kept + html.slice(done);
}

export const withoutScripts = (html: string): string =>
  filterHtml(html, { isHidden: ({ name }) => HIDDEN.has(name) });

const firstAttributeValue = ({ pairs }: Markup): string | undefined => pairs[0]?.[1];

/** Leaves out each element whose first attribute is this class. */
export function withoutClass(html: string, name: string): string {
  if (!html.includes(name)) return html;
  return filterHtml(html, { isHidden: (tag) => firstAttributeValue(tag) === name });
}

/** A formula or a diagram gives the text that stands for it. */
const readsAs = ({ pairs }: Markup): string | undefined =>
  pairs.find(([key]) => key === "data-reads-as")?.[1];

/** The label of a code block's language is no part of the text. */
const isLabel = (tag: Markup): boolean => firstAttributeValue(tag) === "language-id";

export function textOf(html: string): string {
  const text = filterHtml(html.replace(PLAIN_SPAN, "$1"), {
    isHidden: (tag) => HIDDEN.has(tag.name) || isLabel(tag) || readsAs(tag) !== undefined,
    placeholder: (tag) => readsAs(tag) ?? "",
    replace: ({ name }) => (BLOCK.test(name) ? " " : ""),
  });
  return decodeHTML(text).replace(RUN_OF_SPACES, " ").trim();
}
