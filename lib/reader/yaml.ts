// Reads YAML front matter, as people write it.
import { createRequire } from "node:module";
import type { Complain, Entry } from "./entry.ts";
import { readSimpleYaml } from "./simple-yaml.ts";

// Required, since Eleventy cannot wait for a parser, and many blogs never need this one.
const require = createRequire(import.meta.url);
const library = (): typeof import("yaml") => require("yaml");

/** A field that holds prose on one line. */
const PROSE_FIELD =
  /^((?:title|subtitle|description|summary|excerpt)[ \t]*:)[ \t]*(\S.*)$(?!\n[ \t]+\S)/gim;
const PROPER_YAML = /^("(\\.|[^"\\])*"|'(''|[^'])*')\s*(#.*)?$|^[|>#]|^[&*]\w+$/;
const TRIPS_YAML = /^[-"'`@*&!%[{?,]|:(\s|$)|\s#\S/;
/** `override:tags` is one key, by Eleventy's rule. */
const KEY_WITH_NO_BLANK = /^(?!override:)([\w-]+[ \t]*:)(?:\u00a0+|(?=[^\s/]))/gm;
const HASHTAGS = /^(tags[ \t]*:[ \t]*)\[?(#\S.*?)\]?[ \t]*$/gim;

const MAX_EXPANDED_LENGTH = 500_000;

/** Quotes what writers expect to be taken as it stands, such as `title: Rust: a tour of #1`. */
function mendYaml(yaml: string): string {
  return yaml
    .replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length))
    .replace(KEY_WITH_NO_BLANK, "$1 ")
    .replace(
      HASHTAGS,
      (_, key: string, tags: string) => `${key}${JSON.stringify(tags.split(/[\s,]*(?:^|[\s,])#/))}`,
    )
    .replace(PROSE_FIELD, (line, key: string, value: string) =>
      !PROPER_YAML.test(value) && TRIPS_YAML.test(value)
        ? `${key} ${JSON.stringify(value.trim())}`
        : line,
    );
}

function asTyped(node: unknown, value: unknown): unknown {
  const { isScalar, isSeq } = library();
  if (isSeq(node) && Array.isArray(value))
    return node.items.map((item, index) => asTyped(item, value[index]));
  return isScalar(node) && value !== null && typeof value !== "string" ? node.source : value;
}

export function readAnyYaml(yaml: string, complain: Complain): Entry[] | undefined {
  const { isMap, parseDocument } = library();
  // A fault at the very end belongs to the last line with text.
  const lineAt = (offset = 0): number => yaml.trimEnd().slice(0, offset).split("\n").length;
  const document = parseDocument(yaml, { prettyErrors: false, merge: true, logLevel: "silent" });
  const {
    contents,
    errors: [error],
  } = document;
  if (error || (contents && !isMap(contents))) {
    const reason =
      error?.code === "DUPLICATE_KEY"
        ? "This field is given twice"
        : (error?.message ?? "It holds no fields");
    complain(
      "error",
      lineAt(error?.pos[0] ?? contents?.range?.[0]),
      `The front matter cannot be read: ${reason}. Write each field once, as name: value, with quotes around a value that holds punctuation.`,
    );
    return undefined;
  }
  let values: Record<string, unknown>;
  try {
    values = document.toJS() ?? {};
    // This throws on a value that holds itself.
    if (JSON.stringify(values).length > MAX_EXPANDED_LENGTH) throw new RangeError();
  } catch {
    complain(
      "error",
      lineAt(Math.max(yaml.search(/\*\w/), 0)),
      "The front matter has a *reference that is unknown or expands too far. Write the value out, in quotes.",
    );
    return undefined;
  }
  return Object.entries(values).map(([key, value]) => {
    const pair = contents?.items.find((item) => String(item.key) === key);
    return { key, value, typed: asTyped(pair?.value, value), line: lineAt(pair?.key?.range?.[0]) };
  });
}

export function readYaml(source: string, complain: Complain): Entry[] | undefined {
  const yaml = mendYaml(source);
  return readSimpleYaml(yaml) ?? readAnyYaml(yaml, complain);
}
