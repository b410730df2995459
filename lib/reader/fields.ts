// The front matter that the blog understands. Values arrive as text, as they were typed.
import * as v from "valibot";
import { isLanguage } from "../shared/language.ts";
import { asRecord } from "../shared/records.ts";
import { decodeUrl } from "../shared/urls.ts";
import { readDate } from "./dates.ts";

const FOLDER_OR_FILE = /\/$|\.(html?|php|aspx?|xml|json|txt)$/;
const YES = /^(true|yes|y|on|1)$/i;
const NO = /^(false|no|n|off|0)$/i;
const UNSAFE_IN_PATH = /(^|\/)\.|[\p{Cc}\\?#<>:"|*]|[^/]{200}/u;
const TEMPLATE_TAG = /\{[{%]/;
const MAX_TAG_LENGTH = 50;

export const isBoolean = (value: unknown): boolean =>
  typeof value === "string" && (YES.test(value) || NO.test(value));

export const isBlank = (value: unknown): boolean =>
  value === null || (typeof value === "string" && !value.trim());

type Reader<Output> = v.GenericSchema<unknown, Output>;

/** Rejects a field's value. Return its result, which stands for no value. */
type Refuse = (message: string) => never;

/** A schema for text, which `read` turns into a value or refuses. */
const fromText = <Output>(read: (text: string, refuse: Refuse) => Output): Reader<Output> =>
  v.pipe(
    v.string("Give one value here. If it is text, put it in quotes."),
    v.rawTransform(({ dataset, addIssue, NEVER }) =>
      read(dataset.value.trim(), (message) => {
        addIssue({ message });
        return NEVER;
      }),
    ),
  );

/** A writer may give a list, one value, or text with commas. */
function toList(value: unknown): unknown[] {
  const items = typeof value === "string" ? value.split(/[,;、]/) : [value].flat();
  return items.filter((item) => !isBlank(item));
}

const listOf = (item: Reader<string>): Reader<string[]> =>
  v.pipe(v.unknown(), v.transform<unknown, unknown>(toList), v.array(item));

const text = fromText((value) => value.replace(/[\p{Cc} ]+/gu, " ").trim());

const boolean = fromText((value, refuse) => {
  if (!isBoolean(value)) return refuse(`"${value}" is neither yes nor no. Write true or false.`);
  return YES.test(value);
});

const date = fromText((value, refuse) => {
  const reading = readDate(value);
  return "date" in reading ? reading.date : refuse(reading.problem);
});

const tag = fromText((value, refuse) => {
  if (value.length <= MAX_TAG_LENGTH) return value.normalize().replace(/\s+/g, " ");
  return refuse(
    `The tag "${value}" is over ${MAX_TAG_LENGTH} characters long. Shorten it, or put commas between tags.`,
  );
});

const lang = fromText((value, refuse) => {
  const language = value.replace("_", "-");
  if (isLanguage(language)) return String(Intl.getCanonicalLocales(language));
  return refuse(`"${value}" is not a language tag. Use one such as en or pt-BR.`);
});

function toPath(value: string, refuse: Refuse): string {
  const relative = decodeUrl(value).replace(/^\.\//, "");
  const path = `/${relative}`.replace(/\/+/g, "/");
  if (UNSAFE_IN_PATH.test(path))
    return refuse(`"${value}" is not a path of this site. Write it as /notes/my-post/.`);
  return FOLDER_OR_FILE.test(path) ? path.replace(/\/index\.html$/, "/") : `${path}/`;
}

/** A slug is checked as a folder's path, and then loses the slashes at its ends. */
const slug = fromText((value, refuse) => String(toPath(`${value}/`, refuse)).slice(1, -1));

const permalink = fromText((value, refuse) => {
  if (/^false$/i.test(value)) return false;
  // Eleventy renders a permalink with template tags later, so its path is not known yet.
  if (TEMPLATE_TAG.test(value)) return value;
  return toPath(value, refuse);
});

/** Hugo's themes and Astro's keep the picture in a list or an object. */
function unwrapImage(value: unknown): unknown {
  const [first] = [value].flat();
  if (typeof first !== "object") return first ?? "";
  const { image, src, url, path } = asRecord(first);
  return image ?? src ?? url ?? path ?? "";
}

const image = v.pipe(v.unknown(), v.transform(unwrapImage), text);

export const FIELDS = {
  title: text,
  description: text,
  date,
  updated: date,
  tags: listOf(tag),
  draft: boolean,
  published: boolean,
  toc: boolean,
  image,
  lang,
  layout: text,
  slug,
  permalink,
  aliases: listOf(fromText(toPath)),
};

export type Fields = { [Name in keyof typeof FIELDS]: v.InferOutput<(typeof FIELDS)[Name]> };

/** The value that the text means, or else what is wrong with it. */
export function readField(
  name: keyof Fields,
  typed: unknown,
): { value?: unknown; errors?: string[] } {
  const { output, issues } = v.safeParse(FIELDS[name], typed);
  return issues ? { errors: issues.map(({ message }) => message) } : { value: output };
}
