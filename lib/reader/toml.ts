// Reads TOML front matter, which Hugo and Zola use.
import { createRequire } from "node:module";
import { asTyped, type Entry, type Report } from "./entry.ts";

// Eleventy cannot wait for an import here, and most blogs never need this parser.
const require = createRequire(import.meta.url);

export function readToml(toml: string, report: Report): Entry[] | undefined {
  const { parse, TomlError }: typeof import("smol-toml") = require("smol-toml");
  // The parser gives no positions, so a key is taken to be on the first line that starts with it.
  const firstWords = toml.split("\n").map((line) => /[\w-]+/.exec(line)?.[0]);
  const lineOf = (key: string): number => Math.max(firstWords.indexOf(key), 0) + 1;
  try {
    return Object.entries(parse(toml)).map(([key, value]) => ({
      key,
      value,
      typed: asTyped(value),
      line: lineOf(key),
    }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason] = error.message.split("\n");
    const message = `The front matter cannot be read. ${reason}. Write each field once, as name = "value".`;
    report({ severity: "error", line: error.line, message });
    return undefined;
  }
}
