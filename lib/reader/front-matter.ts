// Splits a file into its front matter and its body, and parses the first as YAML or TOML.
import { isUtf8 } from "node:buffer";
import type { Entry, Report } from "./entry.ts";
import { readToml } from "./toml.ts";
import { readYaml } from "./yaml.ts";

export interface Split {
  entries: Entry[];
  /** Empty lines take the place of the front matter, so that the body's lines keep their numbers. */
  body: string;
}

const MAX_FRONT_MATTER = 50_000;
const OPENING = /^\s*(---|\+\+\+)[ \t]*([a-z]*)[ \t]*\n/;
const CLOSING: Record<string, RegExp> = {
  "---": /^(-{3,}|\.\.\.)[ \t]*$/m,
  "+++": /^\+\+\+[ \t]*$/m,
};
const BARE_JSON = /^\s*\{\s*"\w+"\s*:/;
const LANGUAGES = ["", "yml", "yaml", "json", "toml"];

const lineCount = (text: string): number => text.split("\n").length;

/** Gives nothing if the front matter cannot be read. */
export function splitFrontMatter(text: string, report: Report): Split | undefined {
  if (BARE_JSON.test(text)) {
    const message = "Put a line with --- before and after this JSON, to make it front matter.";
    report({ severity: "error", line: 1, message });
    return undefined;
  }
  const [opening, fence = "", language = ""] = OPENING.exec(text) ?? [];
  if (!opening) return { entries: [], body: text };
  const rest = text.slice(opening.length);
  const closing = CLOSING[fence]?.exec(rest);
  const openingLine = lineCount(opening) - 1;

  function refuse(message: string): undefined {
    report({ severity: "error", line: openingLine, message });
  }

  if (!closing)
    return refuse(`The front matter is never closed. End it with a line that holds only ${fence}.`);
  if (closing.index > MAX_FRONT_MATTER)
    return refuse("The front matter is over 50 KB. Move its data to a file in src/_data.");
  if (!LANGUAGES.includes(language))
    return refuse(`Front matter in "${language}" is not read. Use YAML, TOML or js.`);

  const source = "\n".repeat(openingLine) + rest.slice(0, closing.index);
  const isToml = fence === "+++" || language === "toml";
  const entries = isToml ? readToml(source, report) : readYaml(source, report);
  if (!entries) return undefined;
  const body = rest.slice(closing.index + closing[0].length);
  return { entries, body: "\n".repeat(lineCount(source) - 1) + body };
}

const PLAIN_FRONT_MATTER = /^---[ \t]*([a-z]*)[ \t]*\n(?:(?!---|\.\.\.[ \t]*\n)[^\n]*\n)*---(\n|$)/;
const ANY_FRONT_MATTER = /^\s*(---|\+\+\+|\{\s*"\w+"\s*:)/;
const ODD_CHARACTER = /[\0\r]|^\uFEFF/;

/** Whether Eleventy would decode and split the file as we do, and has a parser for its front matter. */
export function isPlainToEleventy(bytes: Buffer, languages: string[]): boolean {
  const text = String(bytes)
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
  if (!isUtf8(bytes) || ODD_CHARACTER.test(text)) return false;
  const [whole, language] = PLAIN_FRONT_MATTER.exec(text.slice(0, MAX_FRONT_MATTER)) ?? [];
  if (!whole) return !ANY_FRONT_MATTER.test(text);
  return !language || languages.includes(language);
}
