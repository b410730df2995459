// Marks on the fence, as Expressive Code writes them: {1, 3-4}, ins={2}, "text", del=/regex/
import { type Effect, lineClass, type Mark, type WordEffect } from "../marks.ts";
import type { Report } from "../../problems.ts";
import { parseLineList } from "./line-list.ts";

export interface FenceOption {
  /** The option as the writer typed it, for messages. */
  source: string;
  /** The name is in lower case, and is empty for a bare value. */
  name: string;
  /** The value without its delimiters. */
  value: string;
  type: "flag" | "word" | "quoted" | "regex" | "braces" | "brackets";
}

const MARK = { lines: lineClass("highlight"), words: "mark" } as const;
const INS = { lines: lineClass("add"), words: "ins" } as const;
const DEL = { lines: lineClass("remove"), words: "del" } as const;
const MEANINGS = new Map<string, { lines: Effect; words?: WordEffect["tag"] }>([
  ["", MARK],
  ["mark", MARK],
  ["ins", INS],
  ["add", INS],
  ["del", DEL],
  ["rem", DEL],
  ["focus", { lines: lineClass("focus") }],
  ["collapse", { lines: { type: "collapse" } }],
]);
const LABEL = /^\s*("[^"]*"|'[^']*')\s*:/;

/** Gives nothing if the option is not about marks. */
export function parseFenceMarks(option: FenceOption, report: Report): Mark[] | undefined {
  const { source, name, value, type } = option;
  const meaning = MEANINGS.get(name);
  if (!meaning) return undefined;

  if (meaning.words && value && (type === "quoted" || type === "regex")) {
    try {
      const pattern = type === "regex" ? new RegExp(value, "dg") : value;
      return [{ effect: { type: "word", pattern, tag: meaning.words }, from: 0, to: Infinity }];
    } catch {
      const message = `${source} is not a valid regular expression. Fix it, or use "text".`;
      report({ severity: "error", message });
      return [];
    }
  }
  const [labelled = "", label] = LABEL.exec(value) ?? [];
  if (label) {
    const message = `The label ${label} is not supported. Its lines are marked without it.`;
    report({ severity: "warning", message });
  }
  if (type === "braces") {
    const marks = parseLineList(value.slice(labelled.length), meaning.lines, 1, report);
    if (marks) return marks;
  }

  const prefix = name ? `${name}=` : "";
  const forWords = meaning.words ? `, or ${prefix}"text" or ${prefix}/regex/ for words` : "";
  const message = `"${source}" is not valid. Use ${prefix}{1, 3-4} for lines, counting from 1${forWords}.`;
  report({ severity: "error", message });
  return [];
}
