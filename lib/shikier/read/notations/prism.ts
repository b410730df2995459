// Eleventy's Prism plugin: js/0,2-3 and js/1/0, counted from zero, and {% highlight js %}
import { lineClass, type Mark } from "../marks.ts";
import type { Report } from "../../problems.ts";
import { parseLineList } from "./line-list.ts";

/** What each list of lines means, when there are one, two or three lists. */
const CLASSES_BY_LIST_COUNT = [["highlight"], ["add", "remove"], ["highlight", "add", "remove"]];

/** `suffix` is what follows the language's name, such as `/1/0`. */
export function parsePrismLines(suffix: string, report: Report): Mark[] {
  const lists = suffix.split("/").slice(1);
  return lists.flatMap((list, index) => {
    if (list === "" || list === "-1") return [];
    const name = CLASSES_BY_LIST_COUNT[lists.length - 1]?.[index];
    const marks = name ? parseLineList(list, lineClass(name), 0, report) : undefined;
    if (marks) return marks;
    const message = `"${suffix}" is not a list of lines. Use /0,2-3 to highlight or /1/0 for added/removed, counting from 0.`;
    report({ severity: "error", message });
    return [];
  });
}

/** Turns the tag's arguments, `js 1 0` or `"js 1 0"`, into a fence's `js/1/0`. */
export function highlightTagInfo(parameters: string): string {
  // Jekyll's tag has the same name, and asks with `linenos` for the numbers that we always show.
  const words = parameters.split(/[\s"']+/).filter((word) => word && word !== "linenos");
  const parts = words.map((word) => (/^-?\d/.test(word) ? `/${word}` : ` ${word}`));
  return parts.join("").trim();
}
