// Most front matter is a few lines of `name: text`, on which a YAML parser spends a twentieth of a
// large blog's build. Anything else is left to that parser, and a test holds this to its results.
import type { Entry } from "./entry.ts";

/** One line, or a list with the same dash on each line. */
const FIELD = /^([a-z][\w-]{0,99}):(?: +(\S.*)|(\n *- )(.*(?:\3.*)*))?$/i;
const START_OF_FIELD = /\n(?![ -])/;
/** YAML knows more blanks and line ends than these patterns do. */
const ODD_SIGN = /[^\S \n]|[^\n\P{C}]/u;
const QUOTED = /^"([^"\\]*)"$|^'([^']*)'$/;
const NO_TEXT = /^(null|true|false|~|\+?([\d.]+(e[-+]?\d+)?|\.inf|\.nan|0[xo]\w+))?$/i;
const HAS_SYNTAX = /^[-?:,#&*!|>'"%@`]|[[\]{}]|:( |$)| #/;
const LIST = /^\[(.*)\]$/;

function readText(typed: string): string | undefined {
  const [, inDouble, inSingle] = QUOTED.exec(typed) ?? [];
  return (
    inDouble ?? inSingle ?? (NO_TEXT.test(typed) || HAS_SYNTAX.test(typed) ? undefined : typed)
  );
}

function readField(field: string): Omit<Entry, "line"> | undefined {
  const [, key = "", rest = "", dash = "", list] = FIELD.exec(field) ?? [];
  const typed = rest.trim();
  if (!readText(key)) return undefined;
  if (typed === "true" || typed === "false") return { key, value: typed === "true", typed };
  const items = typed === "[]" ? [] : (list?.split(dash) ?? LIST.exec(typed)?.[1]?.split(","));
  const texts = (items ?? [typed]).map((item) => readText(item.trim()));
  if (texts.includes(undefined)) return undefined;
  return { key, value: items ? texts : texts[0], typed: items ? [...texts] : texts[0] };
}

/** Gives nothing unless it is sure of every line. */
export function readSimpleYaml(yaml: string): Entry[] | undefined {
  if (ODD_SIGN.test(yaml)) return undefined;
  const entries = new Map<string, Entry>();
  let line = 1;
  for (const field of yaml.split(START_OF_FIELD)) {
    const read = field ? readField(field) : undefined;
    if (read && !entries.has(read.key)) entries.set(read.key, { ...read, line });
    else if (field) return undefined;
    line += field.split("\n").length;
  }
  return [...entries.values()];
}
