// The one rule that renders fences. A language may have a renderer of its own, as `mermaid` has, and
// every other fence is code. The registry lives on markdown-it, where every plugin can find it.
import type MarkdownIt from "markdown-it";
import type { RenderRule } from "markdown-it/lib/renderer.mjs";
import type Token from "markdown-it/lib/token.mjs";
import { parseFence } from "../read/fence.ts";
import { trackLines } from "./lines.ts";
import { renderTab } from "./tabs.ts";

/** Returns the HTML, or nothing to leave the fence as code. `env` is the page's data. */
export type FenceRule = (token: Token, env: object) => string | undefined;

interface Registry {
  byLanguage: Map<string, FenceRule>;
  renderCode?: RenderRule;
}

/** The first word on a fence. A fence that is empty takes its code from a file, and stays code. */
function languageOf({ info, content }: Token): string {
  const [word = ""] = info.trim().split(/\s/, 1);
  return content.trim() ? word.toLowerCase() : "";
}

/** In a code group, the CSS shows and hides the `.code-block` that follows each tab. */
function withTab(html: string, tokens: Token[], index: number, env: object): string {
  const { title, language } = parseFence(tokens[index]?.info ?? "", () => {});
  const tab = renderTab(tokens, index, title || language, env);
  return tab ? `${tab}<div class="code-block code-panel">${html}</div>\n` : html;
}

export function takeOverFences(markdown: MarkdownIt): Registry {
  const options = markdown.options as { fences?: Registry };
  if (options.fences) return options.fences;

  const { rules } = markdown.renderer;
  const registry: Registry = { byLanguage: new Map(), renderCode: rules.fence };
  options.fences = registry;
  trackLines(markdown);

  rules.fence = (tokens, index, renderOptions, env, renderer) => {
    const token = tokens[index] as Token;
    const html = registry.byLanguage.get(languageOf(token))?.(token, env);
    if (html !== undefined) return withTab(html, tokens, index, env);
    return registry.renderCode?.(tokens, index, renderOptions, env, renderer) ?? "";
  };
  return registry;
}

export function registerFence(markdown: MarkdownIt, language: string, rule: FenceRule): void {
  takeOverFences(markdown).byLanguage.set(language.toLowerCase(), rule);
}
