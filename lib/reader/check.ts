// From the front matter's entries to checked data.
import { asRecord } from "../shared/records.ts";
import { readDate } from "./dates.ts";
import { asTyped, type Entry, type Report } from "./entry.ts";
import { type Fields, isBlank, isBoolean, readField } from "./fields.ts";
import {
  fieldFor,
  type FieldName,
  MAYBE_UPDATED,
  nearField,
  plainName,
  RESERVED,
} from "./names.ts";

export interface Checked {
  fields: Partial<Fields>;
  /** The entries under any name but a field's standard one, unchanged, for templates to use. */
  custom: Record<string, unknown>;
  /** The entry that each field came from, whether or not it was valid. */
  entries: Partial<Record<FieldName, Entry>>;
}

const HIDES_POST_IN_HUGO = ["expirydate", "headless"];

const isEmpty = ({ typed }: Entry): boolean =>
  isBlank(typed) || (Array.isArray(typed) && !typed.length);

/** The field that an entry sets, if any. */
function fieldOf({ key, typed }: Entry): FieldName | undefined {
  const field = fieldFor(key);
  const text = typeof typed === "string" ? typed : "";
  // Jekyll means yes or no by `published`, and some Astro themes a date.
  if (field === "published" && /\d{4}/.test(text)) return "date";
  // A link post's `url` names another site.
  if (plainName(key) === "url" && !text.startsWith("/")) return undefined;
  return field;
}

/** This holds for `date` and `Date`, but not for a synonym such as `pubDate`. */
const hasStandardName = (entry: Entry): boolean => plainName(entry.key) === fieldOf(entry);

function isReserved({ key, value }: Entry): boolean {
  // With `data` in it, this is Eleventy's own pagination, which a page may use.
  if (key === "pagination") return !asRecord(value).data;
  return RESERVED.includes(key);
}

/** A key such as `lastUpdated` sets `updated` too, if it holds a date and nothing else does so. */
function impliedUpdate(written: Entry[]): Entry[] {
  if (written.some((entry) => fieldOf(entry) === "updated")) return [];
  const update = written.find(
    ({ key, typed }) =>
      MAYBE_UPDATED.test(plainName(key)) && typeof typed === "string" && "date" in readDate(typed),
  );
  return update ? [{ ...update, key: "updated" }] : [];
}

/** Zola keeps tags and categories under `taxonomies`. */
function impliedTags(written: Entry[]): Entry[] {
  const taxonomies = written.find(({ key }) => key === "taxonomies");
  if (!taxonomies) return [];
  return Object.entries(asRecord(taxonomies.value))
    .filter(([key]) => fieldFor(key) === "tags")
    .map(([, value]) => ({ key: "tags", line: taxonomies.line, value, typed: asTyped(value) }));
}

/** A key that sets no field is welcome, unless it looks as if it was meant to set one. */
function checkCustomEntry(entry: Entry, all: Entry[], report: Report): void {
  const { key, line, typed } = entry;
  if (HIDES_POST_IN_HUGO.includes(plainName(key)) && typed !== "false") {
    const message = `"${key}" hides a post in Hugo, but not here. Write draft: true to hide it.`;
    report({ severity: "warning", line, message });
    return;
  }
  const meant = nearField(key);
  if (meant === "draft" || meant === "published") {
    const message = `"${key}" is not a field, so this post would go public. Did you mean "${meant}"?`;
    if (isBoolean(typed)) report({ severity: "error", line, message });
  } else if (meant && !all.some((other) => fieldOf(other) === meant)) {
    const message = `"${key}" is not a field that the blog reads. Did you mean "${meant}"?`;
    report({ severity: "warning", line, message });
  }
}

/** Several entries may set one field. Lists add up, and other values must agree. */
function addField(checked: Checked, name: FieldName, entry: Entry, report: Report): void {
  const { key, line, typed } = entry;
  const fields: Record<string, unknown> = checked.fields;
  const earlierEntry = checked.entries[name];
  const earlierValue = fields[name];
  checked.entries[name] ??= entry;

  const { value, errors } = readField(name, typed);
  if (errors && name === "date" && typeof typed === "string" && !earlierEntry) {
    // Eleventy, or a parser of the writer's, may know this date. It is checked after they have tried.
    fields.date = typed.trim();
  } else if (errors) {
    for (const error of errors) report({ severity: "error", line, message: `${key}: ${error}` });
  } else if (earlierValue === undefined) {
    fields[name] = value;
  } else if (Array.isArray(earlierValue)) {
    fields[name] = earlierValue.concat(value);
  } else if (value !== earlierValue) {
    // A summary beside a description, or a cover beside an image, is no contradiction.
    const mayDiffer = (name === "description" || name === "image") && !hasStandardName(entry);
    const message = `"${earlierEntry?.key}" says ${earlierValue}, but "${key}" says ${value}. Keep one of them.`;
    if (!mayDiffer) report({ severity: "error", line, message });
  }
}

export function checkEntries(written: Entry[], report: Report): Checked {
  const all = [...written, ...impliedUpdate(written), ...impliedTags(written)];
  // The first entry for a field wins, so the standard names go before their synonyms.
  const standard = all.filter(hasStandardName);
  const others = all.filter((entry) => !hasStandardName(entry));
  const checked: Checked = { fields: {}, custom: {}, entries: {} };

  for (const entry of [...standard, ...others]) {
    const { key, line, value } = entry;
    if (isReserved(entry)) {
      const message = `"${key}" is a name that the blog itself uses. Rename this field.`;
      report({ severity: "error", line, message });
      continue;
    }
    if (!hasStandardName(entry)) checked.custom[key] = value;

    const name = fieldOf(entry);
    if (!name) checkCustomEntry(entry, all, report);
    else if (!isEmpty(entry)) addField(checked, name, entry, report);
  }
  return checked;
}
