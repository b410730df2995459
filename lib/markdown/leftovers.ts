// Finds prose that Markdown accepts, but that would not come out as its writer meant.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import { reportWhere } from "../report/problems.ts";
import type { Page } from "../shared/eleventy.ts";
import { withoutScripts } from "../shared/html.ts";

const NEEDS_NO_END =
  /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li|d[dt]|t[dhr]|thead|tbody|tfoot|colgroup|option|optgroup|r[pt])$/i;
/** Everything after one of these is lost until it is closed. */
const SWALLOWS = /^(script|style|textarea|title|template|iframe|noscript|select|!--)$/i;
const FOREIGN = [
  [
    /\{:[^{}\n]{1,80}\}|\bmarkdown="(1|block)"/g,
    "is Kramdown, which is not read here. Remove it, or write HTML.",
  ],
  [
    /^import .{1,200} from ["']|\{\/\*.{0,200}?\*\/\}|<[A-Z][a-z]\w*(?=\s[^<>]*=|\s*\/>)/gm,
    "is MDX, which is not read here. Remove it, or write HTML.",
  ],
] as const;

/** The content of the tokens whose type matches, at any depth. */
export const contentOf = (tokens: Token[], types: RegExp): string =>
  tokens.reduce(
    (all, { type, content, children }) =>
      all + (children ? contentOf(children, types) : types.test(type) ? `${content}\n` : ""),
    "",
  );

function unclosedTags(html: string): string[] {
  const closed = new Set(html.toLowerCase().match(/(?<=<\/)[\w-]+/g));
  const opened = Array.from(
    html.matchAll(/<([a-z][\w-]*)(?:\s[^<>]*)?(?<!\/)>/gi),
    ([, name = ""]) => name,
  );
  const visible = withoutScripts(html);
  const unclosed = opened.filter(
    (name) =>
      !NEEDS_NO_END.test(name) &&
      !closed.has(name.toLowerCase()) &&
      (SWALLOWS.test(name) || visible.includes(`<${name}`)),
  );
  return [
    ...new Set(unclosed),
    ...(html.lastIndexOf("<!--") > html.lastIndexOf("-->") ? ["!--"] : []),
  ];
}

export function leftovers(markdown: MarkdownIt): void {
  markdown.core.ruler.push("leftovers", ({ tokens, src, env }) => {
    const file = (env as { page?: Page }).page?.inputPath;
    if (!file) return;
    const html = contentOf(tokens, /^html_/);
    for (const name of unclosedTags(html)) {
      const message = `"<${name}" is never closed, so text would go missing. Close it, or put it in backticks to show it.`;
      reportWhere([`<${name}`], {
        severity: SWALLOWS.test(name) ? "error" : "warning",
        file,
        message,
      });
    }
    for (const [pattern, advice] of FOREIGN.filter(([pattern]) => src.search(pattern) >= 0)) {
      for (const found of `${withoutScripts(html)}${contentOf(tokens, /^text$/)}`.match(pattern) ??
        []) {
        reportWhere([found], { severity: "warning", file, message: `"${found}" ${advice}` });
      }
    }
  });
}
