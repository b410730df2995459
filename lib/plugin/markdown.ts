// The kit's fences and containers. lib/shikier holds the registry and the parser, since it needs them
// when it stands alone. This gives a plugin what they find in plain terms, with a way to report.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import { reporterFor } from "../markdown/report.ts";
import type { Problem } from "../report/problems.ts";
import type { PageData } from "../shared/eleventy.ts";
import { registerContainer } from "../shikier/markdown/containers.ts";
import { registerFence } from "../shikier/markdown/fences.ts";

interface Block {
  /** The page's data. It is empty for Markdown that is no page, as in a filter. */
  data: Partial<PageData>;
  /** Reports in the post. `line` counts from the block's opening line, which is 0 and the default. */
  report(problem: Pick<Problem, "severity" | "message" | "line">): void;
}

export interface Fence extends Block {
  /** The text between the fences, as typed. Escape it before it goes into HTML. */
  code: string;
  /** The rest of the opening line, after the language. */
  options: string;
}

export interface Container extends Block {
  /** The HTML of the text after the name, which may be empty. */
  title: string;
  /** markdown-it's tokens for what lies inside. */
  tokens: Token[];
}

/** Returns the HTML, or nothing to have the block shown as code. */
export type FenceRenderer = (fence: Fence) => string | undefined;

/** The content is rendered as usual, between what these two return. */
export interface ContainerRenderer {
  open(container: Container): string;
  close(container: Container): string;
}

function blockOf(token: Token, data: Partial<PageData> = {}): Block {
  const report = reporterFor(data);
  const firstLine = token.map?.[0] ?? 0;
  return {
    data,
    report: (problem) => report({ ...problem, line: firstLine + (problem.line ?? 0) }),
  };
}

export function addFence(markdown: MarkdownIt, language: string, render: FenceRenderer): void {
  registerFence(markdown, language, (token, data) => {
    const options = token.info.trim().slice(language.length).trim();
    return render({ ...blockOf(token, data), code: token.content, options });
  });
}

export function addContainer(
  markdown: MarkdownIt,
  name: string,
  renderer: ContainerRenderer,
): void {
  registerContainer(markdown, name, {
    open: ({ token, env, ...rest }) => renderer.open({ ...blockOf(token, env), ...rest }),
    close: ({ token, env, ...rest }) => renderer.close({ ...blockOf(token, env), ...rest }),
  });
}
