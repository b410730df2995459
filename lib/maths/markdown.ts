// Teaches markdown-it to read formulas, and to warn of those that it must show as typed.
import type MarkdownIt from "markdown-it";
import type { RenderRule } from "markdown-it/lib/renderer.mjs";
import type StateCore from "markdown-it/lib/rules_core/state_core.mjs";
import type Token from "markdown-it/lib/token.mjs";
import { eachInline, fenceLanguage } from "../markdown/tokens.ts";
import { warnerFor } from "../markdown/warnings.ts";
import { escapeHtml } from "../shared/html.ts";
import { unshield } from "./shield.ts";
import { type Formula, isOff, syntax } from "./syntax.ts";
import { type Macros, typeset } from "./typeset.ts";

const MAY_HOLD_MATHS = /\$|\\[([]|math/i;

const countLineEnds = (text: string): number => text.split("\n").length - 1;

const describeMiss = ({ typed }: Formula): string =>
  typed === "$$"
    ? `This "$$" has no partner, so it is shown as typed. Close the formula, with no blank line in it.`
    : `"${typed.slice(0, 60)}" is shown as typed. For a formula, remove the blank inside its dollars.`;

export function mathsInMarkdown(markdown: MarkdownIt, label: string): void {
  /** A parse may be only a probe, so the work waits until a formula is rendered. */
  const renderers = new WeakMap<Token, () => string>();

  function prepare(state: StateCore): void {
    if (isOff(state.env) || !MAY_HOLD_MATHS.test(state.src)) return;
    const warn = warnerFor(state);
    const macros: Macros = {};

    function add(token: Token, line: number, { typed, isDisplay }: Omit<Formula, "offset">): void {
      renderers.set(token, () => {
        const result = typeset(token.content, { isDisplay, macros, label });
        if ("html" in result) return token.block ? `<div>${result.html}</div>\n` : result.html;
        const advice = String.raw`Mend it, or write \$ for a dollar that is text.`;
        warn(line, `This formula is shown as typed. ${result.error}. ${advice}`);
        const code = `<code>${escapeHtml(typed)}</code>`;
        return token.block ? `<pre tabindex="0">${code}</pre>\n` : code;
      });
    }

    for (const token of state.tokens) {
      const line = token.map?.[0] ?? 0;
      if (token.type === "maths_block") add(token, line, token.meta);
      else if (fenceLanguage(token) === "math")
        add(token, line, { typed: token.content, isDisplay: true });
    }
    eachInline(state.tokens, ({ content, children }, first) => {
      let [line, counted] = [first, 0];
      for (const child of children ?? []) {
        // A picture's description can hold only text.
        for (const part of child.children?.filter(({ type }) => type === "maths") ?? [])
          Object.assign(part, { type: "text", content: part.meta.typed });
        if (child.type !== "maths" && child.type !== "maths_missed") continue;
        line += countLineEnds(content.slice(counted, child.meta.offset));
        counted = child.meta.offset;
        if (child.type === "maths") add(child, line, child.meta);
        else warn(line, describeMiss(child.meta));
      }
    });
  }

  markdown.use(syntax);
  markdown.core.ruler.after("normalize", "maths_unshield", (state) => {
    state.src = unshield(state.src);
  });
  markdown.core.ruler.push("maths", prepare);

  const { rules } = markdown.renderer;
  const { fence } = rules;
  const render: RenderRule = (tokens, index, ...rest) => {
    const own = tokens[index] && renderers.get(tokens[index]);
    return own ? own() : (fence?.(tokens, index, ...rest) ?? "");
  };
  rules.maths = rules.maths_block = rules.fence = render;
  rules.maths_missed = () => "";
}
