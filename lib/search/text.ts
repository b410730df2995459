// The text that is indexed for a post. It keeps the edges of paragraphs and lines of code as
// invisible characters, from which excerpt.ts makes a readable result.
import { textOf } from "../shared/html.ts";
import { BLOCK_END, CODE_END, CODE_START } from "./words.ts";

const PREFORMATTED = /(<pre\b[^>]*>)([^]*?)(?=<\/pre>)/gi;
const END_OF_BLOCK = /<\/(?:p|h[1-6]|li|t[dh]|d[dt]|div|label|summary|figcaption)>/gi;
const INDENT = new RegExp(`${CODE_START} `, "g");
/** A fence inside a code block, as in a post about Markdown, is only clutter in an excerpt. */
const FENCE = new RegExp(`(?<=${CODE_START})(?:\`{3,}|~{3,})[\\w+#-]* ?`, "g");
const EMPTY_LINE = new RegExp(`${CODE_START} ?${CODE_END} ?`, "g");
const RUN_OF_ENDS = new RegExp(` ?([${BLOCK_END}${CODE_END}])[ ${BLOCK_END}]*`, "g");
const AT_THE_EDGES = new RegExp(`^[ ${BLOCK_END}]+|[ ${BLOCK_END}]+$`, "g");

function markLines(code: string): string {
  const lines = code.split("\n").map((line) => CODE_START + line + CODE_END);
  return lines.join("\n");
}

export function searchText(html: string): string {
  const marked = html
    .replace(PREFORMATTED, (_, tag: string, code: string) => tag + markLines(code))
    .replace(END_OF_BLOCK, `${BLOCK_END}$&`);
  // Each mark must touch a word, since Pagefind would count one between spaces as a word itself.
  return textOf(marked)
    .replace(INDENT, CODE_START)
    .replace(FENCE, "")
    .replace(EMPTY_LINE, "")
    .replace(RUN_OF_ENDS, "$1 ")
    .replace(AT_THE_EDGES, "");
}
