// Reads and edits single tags. Parsing every page again would take half of the build's time.
import { decodeHTML, decodeHTMLAttribute } from "entities";

export type Attributes = Record<string, string>;

export interface Tag {
  name: string;
  attributes: Attributes;
  /** The text inside a script. */
  body?: string;
}

const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|[^"'<>])*)?`;
const ATTRIBUTE = /([^\s"'=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
/** What looks like a tag inside these is only text. */
const OPAQUE = String.raw`<!--[^]*?(?:-->|$)|<(script|style|textarea)(${ATTRIBUTES})>([^]*?(?:</\1\s*>|$))`;
const NOT_TEXT = new RegExp(String.raw`${OPAQUE}|<template\b[^]*?(?:</template>|$)`, "gi");
/** Where words end without a blank. The label of a code block's language is no part of the text. */
const BLOCK_EDGE =
  /<span class="language-id">[^<]*|<\/?(?:div|li|t[dh]|br|pre|label|d[dt]|summary|figcaption|p|h[1-6])\b[^<>]*>/gi;
const ANY_TAG = new RegExp(String.raw`</?[a-z][\w-]*${ATTRIBUTES}/?>`, "gi");
const ESCAPES: Attributes = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (sign) => ESCAPES[sign] ?? sign);

export const openTag = (name: string, attributes: Attributes): string =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${escapeHtml(value)}"`)
    .join("")}>`;

function parseAttributes(source: string): Attributes {
  const attributes: Attributes = {};
  for (const [, name = "", double, single, bare] of source.matchAll(ATTRIBUTE)) {
    attributes[name.toLowerCase()] ??= decodeHTMLAttribute(double ?? single ?? bare ?? "");
  }
  return attributes;
}

/** Offers each opening tag that matches `names`, such as `a|img`, and puts in what `edit` returns. */
export function editTags(
  html: string,
  names: string,
  edit: (tag: Tag) => string | undefined,
): string {
  const pattern = new RegExp(`${OPAQUE}|<(${names})(${ATTRIBUTES})>`, "gi");
  return html.replace(pattern, (source: string, ...groups: (string | undefined)[]) => {
    const [
      opaqueName,
      opaqueAttributes,
      rest = "",
      name = opaqueName,
      attributes = opaqueAttributes,
    ] = groups;
    if (!name || (opaqueName && !new RegExp(`^(?:${names})[\\s>]`, "i").test(source.slice(1))))
      return source;
    const body = opaqueName && rest.replace(/<\/\w+\s*>$/, "");
    const edited = edit({
      name: name.toLowerCase(),
      attributes: parseAttributes(attributes ?? ""),
      body,
    });
    if (edited === undefined) return source;
    // In inline SVG the slash is what closes the element.
    return attributes?.endsWith("/") ? edited.replace(/>$/, "/>") : edited + rest;
  });
}

export function findTags(html: string, names: string): Tag[] {
  const tags: Tag[] = [];
  editTags(html, names, (tag) => void tags.push(tag));
  return tags;
}

export const idsIn = (html: string): string[] =>
  findTags(html, String.raw`[a-z][\w-]*(?=[^<>]*\s(?:id|name)\s*=)`).flatMap(
    ({ name, attributes }) => attributes.id ?? (name === "a" ? attributes.name : undefined) ?? [],
  );

export const withoutScripts = (html: string): string => html.replace(NOT_TEXT, "");

export const textOf = (html: string): string =>
  decodeHTML(withoutScripts(html).replace(BLOCK_EDGE, " ").replace(ANY_TAG, ""))
    .replace(/\s{2,}|[\n\t]/g, " ")
    .trim();
