// Reads YAML front matter, as people write it.
import { createRequire } from "node:module";
import type { Document, YAMLError } from "yaml";
import type { Entry, Report } from "./entry.ts";

// With an import in place of require, tsx would read through each of the package's modules.
const require = createRequire(import.meta.url);
const { isMap, isScalar, isSeq, parseDocument }: typeof import("yaml") = require("yaml");

/** A field that holds prose on one line. */
const PROSE_FIELD =
  /^((?:title|subtitle|description|summary|excerpt)[ \t]*:)[ \t]*(\S.*)$(?!\n[ \t]+\S)/gim;
const PROPER_YAML = /^("(\\.|[^"\\])*"|'(''|[^'])*')\s*(#.*)?$|^[|>#]|^[&*]\w+$/;
const YAML_SYNTAX = /^[-"'`@*&!%[{?,]|:(\s|$)|\s#\S/;
/** `override:tags` is one key, by Eleventy's rule. */
const KEY_WITHOUT_SPACE = /^(?!override:)([\w-]+[ \t]*:)(?:\u00a0+|(?=[^\s/]))/gm;
const HASHTAGS = /^(tags[ \t]*:[ \t]*)\[?(#\S.*?)\]?[ \t]*$/gim;

const MAX_EXPANDED_LENGTH = 500_000;

/** YAML would take `tags: #one #two` for a comment. */
function quoteHashtags(_line: string, key: string, hashtags: string): string {
  const tags = hashtags.split(/[\s,]*(?:^|[\s,])#/);
  return key + JSON.stringify(tags);
}

/** Quotes what writers expect to be taken as it stands, such as `title: Rust: a tour of #1`. */
function quoteProse(line: string, key: string, value: string): string {
  const needsQuotes = !PROPER_YAML.test(value) && YAML_SYNTAX.test(value);
  return needsQuotes ? `${key} ${JSON.stringify(value.trim())}` : line;
}

function fixCommonMistakes(yaml: string): string {
  return yaml
    .replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length))
    .replace(KEY_WITHOUT_SPACE, "$1 ")
    .replace(HASHTAGS, quoteHashtags)
    .replace(PROSE_FIELD, quoteProse);
}

/** Puts the source text back in place of each number and boolean. */
function asTyped(node: unknown, value: unknown): unknown {
  if (isSeq(node) && Array.isArray(value))
    return node.items.map((item, index) => asTyped(item, value[index]));
  const wasConverted = value !== null && typeof value !== "string";
  return isScalar(node) && wasConverted ? node.source : value;
}

/** Gives nothing if a `*reference` is unknown, holds itself or expands too far. */
function expand(document: Document): Record<string, unknown> | undefined {
  try {
    const values = document.toJS() ?? {};
    return JSON.stringify(values).length <= MAX_EXPANDED_LENGTH ? values : undefined;
  } catch {
    return undefined;
  }
}

function reasonFor(error: YAMLError | undefined): string {
  if (!error) return "It holds no fields";
  return error.code === "DUPLICATE_KEY" ? "This field is given twice" : error.message;
}

export function readYaml(source: string, report: Report): Entry[] | undefined {
  const yaml = fixCommonMistakes(source);
  // An error at the very end belongs to the last line with text.
  const lineAt = (offset = 0): number => yaml.trimEnd().slice(0, offset).split("\n").length;
  const document = parseDocument(yaml, { prettyErrors: false, merge: true, logLevel: "silent" });
  const { contents } = document;
  const [error] = document.errors;
  if (error || (contents && !isMap(contents))) {
    report({
      severity: "error",
      line: lineAt(error?.pos[0] ?? contents?.range?.[0]),
      message: `The front matter cannot be read: ${reasonFor(error)}. Write each field once, as name: value, with quotes around a value that holds punctuation.`,
    });
    return undefined;
  }

  const values = expand(document);
  if (!values) {
    const firstReference = Math.max(yaml.search(/\*\w/), 0);
    const message =
      "The front matter has a *reference that is unknown or expands too far. Write the value out, in quotes.";
    report({ severity: "error", line: lineAt(firstReference), message });
    return undefined;
  }
  return Object.entries(values).map(([key, value]) => {
    const pair = contents?.items.find((item) => String(item.key) === key);
    return { key, value, typed: asTyped(pair?.value, value), line: lineAt(pair?.key?.range?.[0]) };
  });
}
