// Splits a file into its front matter and its body, and parses the first as YAML or TOML.
import { parse as parseToml, TomlError } from "smol-toml";
import { isMap, isScalar, isSeq, parseDocument } from "yaml";
import type { Complain } from "./document.ts";

export interface Entry {
  key: string;
  line: number;
  value: unknown;
  /** The value with numbers and booleans as they were typed: the title `1.10` is not `1.1`. */
  typed: unknown;
}

export interface Split {
  entries: Entry[];
  /** With blank lines in place of the front matter, so that its lines keep their numbers. */
  body: string;
}

export const MAX_FRONT_MATTER = 50_000;
const OPENING = /^\s*(---|\+\+\+)[ \t]*([a-z]*)[ \t]*\n/;
const CLOSING: Record<string, RegExp> = {
  "---": /^(-{3,}|\.\.\.)[ \t]*$/m,
  "+++": /^\+\+\+[ \t]*$/m,
};
/** A field that holds prose on one line. */
const PROSE_FIELD =
  /^((?:title|subtitle|description|summary|excerpt)[ \t]*:)[ \t]*(\S.*)$(?!\n[ \t]+\S)/gim;
const PROPER_YAML = /^("(\\.|[^"\\])*"|'(''|[^'])*')\s*(#.*)?$|^[|>#]|^[&*]\w+$/;
const TRIPS_YAML = /^[-"'`@*&!%[{?,]|:(\s|$)|\s#\S/;
const HASHTAGS = /^(tags[ \t]*:[ \t]*)\[?(#\S.*?)\]?[ \t]*$/gim;

const lineCount = (text: string): number => text.split("\n").length;

/** Quotes what writers expect to be taken as it stands, such as `title: Rust: a tour of #1`. */
function mendYaml(yaml: string): string {
  return yaml
    .replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length))
    .replace(/^([\w-]+[ \t]*:)(?:\u00a0+|(?=[^\s/]))/gm, "$1 ")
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
  if (isSeq(node) && Array.isArray(value))
    return node.items.map((item, index) => asTyped(item, value[index]));
  return isScalar(node) && value !== null && typeof value !== "string" ? node.source : value;
}

function readYaml(source: string, complain: Complain): Entry[] | undefined {
  const yaml = mendYaml(source);
  const lineAt = (offset = 0): number =>
    lineCount(
      yaml.slice(0, offset).trimEnd() +
        (/\S/.test(yaml.charAt(offset)) ? yaml.slice(0, offset).match(/\s*$/)?.[0] : ""),
    );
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
    if (JSON.stringify(values).length > MAX_FRONT_MATTER * 10) throw new RangeError();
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

function readToml(toml: string, complain: Complain): Entry[] | undefined {
  const lines = toml.split("\n").map((line) => line.replace(/^[\s["']+/, ""));
  const asText = (value: unknown): unknown =>
    Array.isArray(value)
      ? value.map(asText)
      : value instanceof Date
        ? value.toISOString()
        : typeof value === "object"
          ? value
          : String(value);
  try {
    return Object.entries(parseToml(toml)).map(([key, value]) => ({
      key,
      value,
      typed: asText(value),
      line:
        lines.findIndex((line) => line.startsWith(key) && /^\W/.test(line.slice(key.length))) + 1 ||
        1,
    }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    complain(
      "error",
      error.line,
      `The front matter cannot be read. ${error.message.split("\n")[0]}. Write each field once, as name = "value".`,
    );
    return undefined;
  }
}

/** Gives nothing if the front matter cannot be read. */
export function splitFrontMatter(text: string, complain: Complain): Split | undefined {
  const [opening, fence = "", language = ""] = OPENING.exec(text) ?? [];
  if (/^\s*\{\s*"\w+"\s*:/.test(text))
    return void complain(
      "error",
      1,
      "Put a line with --- before and after this JSON, to make it front matter.",
    );
  if (!opening) return { entries: [], body: text };
  const rest = text.slice(opening.length);
  const closing = CLOSING[fence]?.exec(rest);
  const openingLine = lineCount(opening) - 1;
  const refuse = (message: string): undefined => void complain("error", openingLine, message);

  if (!closing)
    return refuse(`The front matter is never closed. End it with a line that holds only ${fence}.`);
  if (closing.index > MAX_FRONT_MATTER)
    return refuse("The front matter is over 50 KB. Move its data to a file in src/_data.");
  if (!/^(|ya?ml|json|toml)$/.test(language))
    return refuse(`Front matter in "${language}" is not read. Use YAML or TOML.`);

  const source = "\n".repeat(openingLine) + rest.slice(0, closing.index);
  const entries = (fence === "+++" || language === "toml" ? readToml : readYaml)(source, complain);
  return (
    entries && {
      entries,
      body: "\n".repeat(lineCount(source) - 1) + rest.slice(closing.index + closing[0].length),
    }
  );
}
