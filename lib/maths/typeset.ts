// From TeX to HTML: KaTeX's own for the eye, and MathML for screen readers and feeds.
import { createRequire } from "node:module";
import type Katex from "katex";
import { type Attributes, openTag, textOf } from "../shared/html.ts";
import { plainText } from "./plain-text.ts";

/** What a post's formulas have defined so far. KaTeX adds to it. */
export type Macros = Record<string, string>;

interface Options {
  isDisplay: boolean;
  macros: Macros;
  /** What a screen reader calls a formula that scrolls. */
  label: string;
}

const MATHML = /<math[^]*<\/math>/;
/** A line can break only between these. */
const UNBROKEN_PART = /(?=<span class="katex-base">)/;
/** About what fits on a phone. */
const CHARACTERS_IN_LINE = 24;

let katex: typeof Katex | undefined;

function toHtml(tex: string, { isDisplay, macros }: Options): string {
  katex ??= createRequire(import.meta.url)("katex") as typeof Katex;
  return katex.renderToString(tex, {
    displayMode: isDisplay,
    macros,
    // This makes \newcommand last for the rest of the post.
    globalGroup: true,
    // This allows what LaTeX would not, such as Chinese outside \text.
    strict: "ignore",
    maxSize: 50,
    // If it were merely refused, the command's text would vanish.
    trust({ command }) {
      throw new Error(`${command} is not allowed, since TeX may make no links, pictures or HTML`);
    },
  });
}

function describeError(error: Error & { rawMessage?: string }): string {
  const reason = error.rawMessage ?? error.message;
  const isTooDeep = error instanceof RangeError || reason.startsWith("Too many expansions");
  if (isTooDeep) return "Its macros or groups go too deep";
  return reason.replace(/\s+/g, " ").replace(/\.$/, "");
}

function hasWidePart(html: string): boolean {
  // What comes before the first part is the MathML.
  const parts = html.split(UNBROKEN_PART).slice(1);
  return parts.some((part) => textOf(part).length > CHARACTERS_IN_LINE);
}

function boxAttributes(html: string, { isDisplay, label }: Options): Attributes {
  const mayScroll = isDisplay || hasWidePart(html);
  if (!mayScroll) return { class: "maths" };
  const className = isDisplay ? "maths maths-display" : "maths maths-wide";
  // The keyboard must be able to reach a box that scrolls.
  return { class: className, tabindex: "0", role: "group", "aria-label": label };
}

export function typeset(tex: string, options: Options): { html: string } | { error: string } {
  try {
    const html = toHtml(tex, options);
    const text = plainText(MATHML.exec(html)?.[0] ?? "");
    const box = openTag("span", { ...boxAttributes(html, options), "data-reads-as": text });
    return { html: `${box}${html}</span>` };
  } catch (error) {
    return { error: describeError(error as Error) };
  }
}
