// The one way in for Markdown files: bytes, then text, then checked data and a body.
import fs from "node:fs";
import type { Problem } from "../report/problems.ts";
import { isInProject } from "../shared/files.ts";
import { checkEntries } from "./check.ts";
import { complete } from "./complete.ts";
import { decode } from "./decode.ts";
import type { Fields } from "./fields.ts";
import { splitFrontMatter } from "./front-matter.ts";

export type Complain = (severity: Problem["severity"], line: number, message: string) => void;

export interface Document {
  data: Partial<Fields> & Record<string, unknown>;
  /** Its lines have the numbers that they have in the file. */
  body: string;
  problems: Problem[];
}

const MAX_BYTES = 5_000_000;

export function parseDocument(
  file: string,
  bytes: Buffer,
  complain: Complain,
): Omit<Document, "problems"> | undefined {
  const { text, legacy } = decode(bytes);
  if (legacy?.isWestern) {
    complain(
      "warning",
      legacy.line,
      "This file is not UTF-8, so it is read as Windows-1252. Check its accents, and save it as UTF-8.",
    );
  } else if (legacy) {
    complain(
      "error",
      legacy.line,
      "This text is neither UTF-8 nor Windows-1252, so its letters cannot be told. Save the file as UTF-8.",
    );
  }
  const split = splitFrontMatter(text, complain);
  if (!split) return undefined;
  const checked = checkEntries(split.entries, complain);
  const body = complete(file, split.body, checked, complain);
  return { data: { ...checked.own, ...checked.fields }, body };
}

export function readDocument(file: string): Document {
  const problems: Problem[] = [];
  const complain: Complain = (severity, line, message) =>
    problems.push({ severity, file, line, message });
  if (!isInProject(file))
    complain("error", 1, "This file is a link to one outside the project. Copy that one in.");
  else if (fs.statSync(file).size > MAX_BYTES)
    complain("error", 1, "This file is over 5 MB. Split it, or move its data to a file beside it.");
  const parsed = problems.length ? undefined : parseDocument(file, fs.readFileSync(file), complain);
  return { data: {}, body: "", ...parsed, problems };
}
