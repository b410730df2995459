// Lets wide tables scroll, and warns of the cells that GitHub's rules drop.
import type MarkdownIt from "markdown-it";
import type StateCore from "markdown-it/lib/rules_core/state_core.mjs";
import type { Site } from "../settings/index.ts";
import { escapeHtml } from "../shared/html.ts";
import { reporterFor } from "./report.ts";

const UNESCAPED_BAR = /(?<!\\)\|/;
/** The signs of any quotation around the table, and the row's first bar. */
const ROW_START = /^[\s>]*\|?/;
/** A first line with a bar, and `|---|---|` under it. */
const TABLE_HEAD = /^.*\|.*\n(?=.*\|)(?=.*--)[ :|-]+(\n|$)/;
const BAR_ADVICE = String.raw`Write \| for a bar that is text, also in code and maths.`;

function checkTables(state: StateCore): void {
  const report = reporterFor(state.env);
  let lines: string[] | undefined;
  let columns = 0;
  for (const { type, map, content } of state.tokens) {
    if (type === "table_open") columns = 0;
    else if (type === "th_open") columns++;
    else if (type === "tr_open" && columns && map) {
      lines ??= state.src.split("\n");
      const cells = (lines[map[0]] ?? "").replace(ROW_START, "").split(UNESCAPED_BAR);
      const lost = cells.slice(columns).find((cell) => cell.trim());
      if (!lost) continue;
      const reason = `This row has more cells than the table's ${columns}, so "${lost.trim().slice(0, 60)}" is left out.`;
      report({ severity: "warning", line: map[0], message: `${reason} ${BAR_ADVICE}` });
    } else if (type === "inline" && map && TABLE_HEAD.test(content)) {
      const reason = "This is no table, since its first two rows differ in their number of cells.";
      report({ severity: "warning", line: map[0], message: `${reason} ${BAR_ADVICE}` });
    }
  }
}

export function tables(markdown: MarkdownIt, words: Site["words"]): void {
  markdown.core.ruler.after("block", "table_cells", checkTables);
  // The keyboard must be able to reach a box that scrolls.
  markdown.renderer.rules.table_open = () =>
    `<div class="table" tabindex="0" role="group" aria-label="${escapeHtml(words.table)}"><table>\n`;
  markdown.renderer.rules.table_close = () => "</table></div>\n";
}
