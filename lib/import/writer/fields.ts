// Writes a post's front matter. The writer's own fields and comments stay, where the old one was YAML.

import { decodeHTML } from "entities";
import { Document, isMap, parseDocument, Scalar } from "yaml";
import { readField } from "../../reader/fields.ts";
import { fieldFor, nearField, plainName, RESERVED } from "../../reader/names.ts";
import { textOf } from "../../shared/html.ts";
import { asText } from "../data.ts";
import { isoDate } from "../dates.ts";
import type { OldPost } from "../records.ts";
import { markdown } from "../text/prose.ts";

/** What these meant has gone into other fields, or meant something only to the old generator. */
const SPENT =
  /^(taxonomies|path|template|expirydate|headless|build|cascade|renderwithliquid|updatedate|lastupdated|redirectfrom|excerptseparator)$/;
/** Eleventy or the layouts would act on these. */
const MEANS_MORE_HERE =
  /^(pagination|eleventy.*|templateengineoverride|dynamicpermalink|feeds|scheduled|socialimage|override:.*)$/;
const KNOWN_TAG =
  /<\/?(a|b|i|u|p|em|strong|code|span|div|br|img|su[bp]|small|figure|figcaption|blockquote|[uo]l|li|h\d)(\s[^<>]*)?\/?>|<!--[^]*?-->/g;
const TEMPLATE_TAG =
  /\{%[^]*?%\}|\{\{[<%][^]*?[>%]\}\}|\{\{\s*(site|page)\.[^]*?\}\}|\{:[^{}]*\}|\[\^[^\]]+\]/g;
const MARKUP = /`|\]\(|\]\[|\n|&\w+;|(^|\s)(\*\*?|_)[^\s*_]/;
const MAX_DESCRIPTION = 300;

/** An excerpt may be whole paragraphs of Markdown. Only known tags count as HTML, so that `Vec<T>` stays. */
export function plainText(typed: string): string {
  const source = typed
    .replace(TEMPLATE_TAG, "")
    .replace(KNOWN_TAG, (tag) => (/^<\/?(p|br|div|li)\b/.test(tag) ? " " : ""));
  if (source === typed && !MARKUP.test(source)) return typed;
  const paragraphs = markdown
    .parse(source.replace(/\[([^[\]]*)\]\[[^[\]]*\]/g, "$1"), {})
    .flatMap(({ children }) => (children ? [children] : []));
  const text = paragraphs
    .map((tokens) =>
      tokens
        .map(({ type, content }) =>
          type === "image" ? "" : type.endsWith("break") ? " " : content,
        )
        .join(""),
    )
    .join(" ")
    .replace(/\s+/g, " ")
    .trim();
  return text.length > MAX_DESCRIPTION
    ? `${text.slice(0, MAX_DESCRIPTION).replace(/\s+\S*$/, "")}…`
    : text;
}

const plainTitle = (title: string): string =>
  decodeHTML(
    title
      .replace(/<\/?code>/g, "`")
      .replace(KNOWN_TAG, (tag) => (tag.startsWith("<br") ? " " : ""))
      .replace(/&(?!#?\w+;)/g, "&amp;"),
  );

/** Fills the gaps that the build would refuse, and makes such a post a draft. */
export function settleFields(post: OldPost, savedOn: string): void {
  const { fields, matter, doubts } = post;
  const heading = /^\s*# +(.+)/.exec(matter.body)?.[1];
  fields.title = plainTitle(
    fields.title ?? (heading ? textOf(markdown.renderInline(heading)) : ""),
  ).trim();
  if (!fields.title) {
    fields.title = post.file
      .replace(/(\/_?index)?\.\w+$/, "")
      .split("/")
      .at(-1);
    doubts.push("It had no title, so its file's name is used.");
  }
  const date = isoDate(fields.date);
  if (!date && !post.isPage && !fields.draft)
    matter.fault ??= `${fields.date ? `"${fields.date}" is not a date` : "It has no date"}, so the day when it was last saved stands in.`;
  fields.date = date ?? (post.isPage ? undefined : savedOn);
  fields.updated = isoDate(fields.updated);
  fields.description &&= plainText(fields.description);
  if (readField("lang", fields.lang).errors) fields.lang = undefined;
  fields.tags = [...new Set(fields.tags.map((tag) => tag.trim()))].filter((tag) => {
    const { errors } = readField("tags", [tag]);
    if (errors) doubts.push(`The tag "${tag}" is too long, and is left out.`);
    return tag && !errors;
  });
}

function oldDocument({ matter: { isYaml, source = "", data } }: OldPost): Document {
  const typed = parseDocument(source, { merge: true, logLevel: "silent" });
  const isSimple =
    isYaml &&
    isMap(typed.contents) &&
    !typed.errors.length &&
    !/[&*!]\w|<<:/.test(source.replace(/"[^"\n]*"/g, ""));
  // JSON turns TOML's dates into text.
  return isSimple ? typed : new Document(JSON.parse(JSON.stringify(data)));
}

export function frontMatter(post: OldPost, more: Record<string, string | undefined>): string {
  const { title, date, updated, description, tags, image, lang, toc, math, draft, aliases } =
    post.fields;
  const wanted: Record<string, unknown> = {
    ...{ title, date, updated, description, tags, image, lang, toc, math },
    draft: draft || post.matter.fault ? true : undefined,
    permalink: post.url,
    aliases,
    ...more,
  };
  const isGiven = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : value !== undefined && value !== "";
  const document = oldDocument(post);

  for (const pair of isMap(document.contents) ? [...document.contents.items] : []) {
    const key = String(pair.key);
    const name = plainName(key);
    const isLinkPost = name === "url" && /^https?:/.test(asText(post.matter.data[key]) ?? "");
    if (
      isGiven(wanted[key]) ||
      isLinkPost ||
      (key === "math" && /^(true|false)$/.test(String(pair.value)))
    )
      continue;
    if (fieldFor(key) || SPENT.test(name) || key === "math") document.delete(pair.key);
    else if (RESERVED.includes(key) || nearField(key) || MEANS_MORE_HERE.test(name))
      pair.key = new Scalar(`old_${key}`);
  }
  for (const [key, value] of Object.entries(wanted)) {
    const typed = post.matter.data[key];
    const isSame =
      post.matter.isYaml && document.has(key) && JSON.stringify(typed) === JSON.stringify(value);
    if (!isGiven(value) || isSame) continue;
    const node = document.createNode(value, { flow: true });
    if (key === "title" || key === "description")
      Object.assign(node, { type: Scalar.QUOTE_DOUBLE });
    document.set(key, node);
  }
  return `---\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`;
}
