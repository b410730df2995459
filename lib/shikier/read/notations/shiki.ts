// Shiki's transformers and VitePress: [!code focus:3], [!code word:text]
import { lineClass } from "../marks.ts";
import type { MarkerParser, Range } from "./command.ts";

const CLASSES = new Map([
  ["++", "add"],
  ["--", "remove"],
  ["hl", "highlight"],
  ...["highlight", "focus", "error", "warning", "info"].map((name) => [name, name] as const),
]);
const WORD = /^word:((?:\\.|[^:\\])+)(?::(.*))?$/;
const COMMAND = /^([^:]*)(?::(.*))?$/;
const LINE_COUNT = /^[1-9]\d*$/;

export const unescapeShikiMarkers = (text: string): string => text.replaceAll("[\\!code", "[!code");

export const parseShiki: MarkerParser = (text, { alone, report }) => {
  const word = WORD.exec(text.trim());
  const [, name = "", count] = word ?? COMMAND.exec(text.trim()) ?? [];
  if (count !== undefined && !LINE_COUNT.test(count)) {
    const message = `"${text.trim()}" has a bad range. Use :N, for N lines in all.`;
    report({ severity: "error", message });
    return [];
  }
  // A marker on a line of its own does not count that line.
  const from = alone ? 1 : 0;
  const lines = (length: number): Range => ({ from, to: from + length - 1 });

  if (word) {
    const pattern = name.replace(/\\(.)/g, "$1");
    const range = lines(count ? Number(count) : Infinity);
    return [{ effect: { type: "word", pattern, tag: "mark" }, range }];
  }
  const className = CLASSES.get(name.toLowerCase());
  if (className) {
    return [{ effect: lineClass(className), range: count ? lines(Number(count)) : undefined }];
  }
  const supported = [...CLASSES.keys()].join(", ");
  const message = `"[!code ${name}]" is not supported and has no effect. Use one of ${supported} or word:text.`;
  report({ severity: "warning", message });
  return [];
};
