// Which field a key means: in any letter case, under another generator's name, or mistyped.
import { isTypoOf } from "../shared/spelling.ts";
import { FIELDS, type Fields } from "./fields.ts";

export type FieldName = keyof Fields;

const SYNONYMS: Partial<Record<FieldName, string[]>> = {
  date: ["pubdate", "pubdatetime", "publishdate", "publisheddate", "publishedat", "datepublished"],
  updated: [
    "lastmod",
    "lastmodified",
    "lastmodifiedat",
    "modified",
    "moddatetime",
    "updateddate",
    "updatedat",
  ],
  description: ["summary", "excerpt"],
  tags: ["tag", "categories", "category"],
  draft: ["isdraft"],
  image: ["heroimage", "ogimage", "coverimage", "cover", "featuredimage", "images"],
  permalink: ["url"],
  aliases: ["alias", "redirectfrom"],
};

/**
 * Only the importer takes these for fields, since it can check their values and report on them.
 * A blog may well use one for something else, as in `banner: true`.
 */
const THEME_SYNONYMS: Partial<Record<FieldName, string>> = {
  date: "created createdat",
  updated: "updatedate lastupdated",
  description: "abstract spoiler teaser synopsis blurb desc lead intro tldr subtitle",
  image:
    "featureimage banner bannerimage hero headerimage headerimg coverimg socialimage teaser thumbnail thumb img header",
};

/** Every name that the importer reads a field from, with the surest first. */
export function importedNames(field: FieldName): string[] {
  return [field, ...(SYNONYMS[field] ?? []), ...(THEME_SYNONYMS[field]?.split(" ") ?? [])];
}

const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

const FIELD_BY_NAME = new Map<string, FieldName>();
for (const field of FIELD_NAMES) {
  FIELD_BY_NAME.set(field, field);
  for (const synonym of SYNONYMS[field] ?? []) FIELD_BY_NAME.set(synonym, field);
}

/** These mean `updated` only if they hold a date: VitePress has `lastUpdated: true`. */
export const MAYBE_UPDATED =
  /^(update|updatedate|updatedon|lastupdated?|date(modified|updated)|mod(ified)?(date|at|on))$/;

/** Eleventy and the layouts put their own data under these. */
export const RESERVED = ["page", "content", "collections", "eleventy", "pkg", "site", "__proto__"];

export const plainName = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, "");

export const fieldFor = (key: string): FieldName | undefined => FIELD_BY_NAME.get(plainName(key));

/** The field that an unknown key is one typo away from. */
export const nearField = (key: string): FieldName | undefined =>
  FIELD_NAMES.find((field) => isTypoOf(field, plainName(key)));
