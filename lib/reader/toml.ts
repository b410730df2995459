// Reads TOML front matter, which Hugo and Zola use.
import { parse, TomlError } from "smol-toml";
import type { Complain } from "./document.ts";
import type { Entry } from "./front-matter.ts";

function asTyped(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asTyped);
  // The parser's dates keep their offset.
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? value : String(value);
}

export function readToml(toml: string, complain: Complain): Entry[] | undefined {
  const keys = toml.split("\n").map((line) => /[\w-]+/.exec(line)?.[0]);
  try {
    return Object.entries(parse(toml)).map(([key, value]) => ({
      key,
      value,
      typed: asTyped(value),
      line: keys.indexOf(key) + 1 || 1,
    }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason] = error.message.split("\n");
    const message = `The front matter cannot be read. ${reason}. Write each field once, as name = "value".`;
    complain("error", error.line, message);
    return undefined;
  }
}
