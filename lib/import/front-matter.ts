// Splits an old post into its front matter and its body, and reads the fields that most generators share.
import { plainName } from "../reader/names.ts";
import { asText, at, type Data, isNo, isYes, listAt, parseData, textAt } from "./data.ts";
import { type Folder, reasonOf } from "./folder.ts";
import type { Fields, Matter } from "./records.ts";

const FENCED =
  /^\s*(?:---[ \t]*\n([^]*?)^(?:-{3,}|\.\.\.)|\+\+\+[ \t]*\n([^]*?)^\s*\+\+\+)[ \t]*$\n?/my;
const BARE_JSON = /\s*(\{\s*"[^]*?^\}|\{\s*".*\})[ \t]*$\n?/my;
const OPENING = /^\s*(---|\+\+\+)[ \t]*\n/;
/** Ruby and Go let the further lines of a quoted value or a [list] start at the margin. */
const UNINDENTED_REST = /^([\w-]+:[ \t]*)("(?:\\[^]|[^"\\])*"|'(?:''|[^'])*'|\[[^\]]*\])/gm;
const TITLE_WITH_COLON = /^((?:title|description):[ \t]+)([^\s"'|>].*:(?: .*)?)$/gm;

const mendYaml = (yaml: string): string =>
  yaml
    .replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length))
    .replace(UNINDENTED_REST, (_, key, value) => key + value.replace(/\n(?=\S)/g, "\n  "))
    .replace(TITLE_WITH_COLON, (_, key, value) => key + JSON.stringify(value.trim()));

export function splitMatter(text: string): Matter {
  FENCED.lastIndex = BARE_JSON.lastIndex = 0;
  const [whole, yaml, toml] = FENCED.exec(text) ?? BARE_JSON.exec(text) ?? [];
  if (!whole) {
    const matter = { data: {}, isYaml: false, body: text };
    return OPENING.test(text)
      ? { ...matter, source: "", fault: "Its front matter is never closed." }
      : matter;
  }
  const source = toml ?? mendYaml(yaml ?? "");
  const body = text.slice(whole.length);
  try {
    const isYaml = toml === undefined && !source.trimStart().startsWith("{");
    return { data: parseData(source, toml !== undefined), source, isYaml, body };
  } catch (error) {
    const fault = `Its front matter cannot be read, and stands in its text. ${reasonOf(error).replace(/:?$/, ".")}`;
    return { data: {}, source: "", isYaml: false, body: `~~~text\n${source}~~~\n\n${body}`, fault };
  }
}

export function readMatter(folder: Folder, file: string): Matter {
  const { text, legacy } = folder.read(file);
  if (text.includes("\0")) throw new Error("It is not text.");
  const matter = { ...splitMatter(text), legacyLine: legacy?.line };
  if (legacy && !legacy.isWestern)
    matter.fault = "It is neither UTF-8 nor Windows-1252, so its letters cannot be told.";
  return matter;
}

const DATE = "date pubdate pubdatetime publishdate publisheddate publishedat datepublished created";
const UPDATED =
  "updated lastmod lastmodified lastmodifiedat modified moddatetime updateddate updatedate updatedat lastupdated";
const IMAGE = "image ogimage heroimage coverimage cover featuredimage featureimage images";

/** The values under these names, however they are spelled: `pubDate`, `pub_date` or `pubdate`. */
const valuesNamed = (data: Data, names: string): unknown[] =>
  names
    .split(" ")
    .flatMap((name) => Object.keys(data).filter((key) => plainName(key) === name))
    .flatMap((key) => data[key]);

const textNamed = (data: Data, names: string): string | undefined =>
  valuesNamed(data, names).map(asText).find(Boolean);

/** Themes keep the picture as text, in a list or in an object. */
const pictureIn = (value: unknown): string | undefined =>
  asText(value) ?? textAt(value, "path", "src", "image", "url", "feature");

export function usualFields(data: Data): Fields {
  const published = textAt(data, "published");
  return {
    title: textAt(data, "title"),
    date: textNamed(data, DATE) ?? (/\d{4}/.test(published ?? "") ? published : undefined),
    updated: textNamed(data, UPDATED),
    description: textAt(data, "description", "summary", "excerpt"),
    tags: ["tags", "tag", "categories", "category"].flatMap((key) =>
      listAt(data, key).flatMap((tag) => (Array.isArray(at(data, key)) ? tag : tag.split(","))),
    ),
    draft: isYes(data, "draft") || isYes(data, "isDraft") || isNo(data, "published"),
    image: valuesNamed(data, IMAGE)
      .map(pictureIn)
      .find((name) => name && !/^(true|false)$/.test(name)),
    lang: textAt(data, "lang"),
    aliases: ["aliases", "alias", "redirect_from"].flatMap((key) => listAt(data, key)),
    toc: isYes(data, "toc") || (isNo(data, "toc") ? false : undefined),
  };
}
