// The kit's fences and containers. lib/shikier holds the registry and the parser, since it needs them
// when it stands alone. This gives a plugin what they find in plain terms, with a way to report.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import { reporterFor } from "../markdown/report.ts";
import type { Problem } from "../report/problems.ts";
import type { Eleventy, PageData } from "../shared/eleventy.ts";
import { type FoundContainer, registerContainer } from "../shikier/markdown/containers.ts";
import { registerFence } from "../shikier/markdown/fences.ts";
import type { Colourer } from "../shikier/markdown/host.ts";
import type { Annotator, Annotators } from "../shikier/read/source.ts";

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

/** A block of code, as the page shows it. */
export interface CodeBlock extends Block {
  /** Shiki's id, such as `javascript` for `js`. */
  language: string;
  title?: string;
  /** What the copy button gives, so it has no markers and no removed lines. */
  code: string;
}

export interface Container extends Block {
  /** The HTML of the text after the name, which may be empty. */
  title: string;
  /** markdown-it's tokens for what lies inside. */
  tokens: Token[];
  /** The code inside, in the page's order. Only `close` has it, since it is known once rendered. */
  codeBlocks: CodeBlock[];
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

export function addAnnotator(markdown: MarkdownIt, flag: string, annotate: Annotator): void {
  const options = markdown.options as Annotators;
  options.annotators = { ...options.annotators, [flag]: annotate };
}

function containerOf({ token, env, title, tokens }: FoundContainer): Container {
  const shown = tokens.filter(({ meta }) => meta?.shown);
  const codeBlocks = shown.map((inner) => ({ ...blockOf(inner, env), ...inner.meta.shown }));
  return { ...blockOf(token, env), title, tokens, codeBlocks };
}

export function addContainer(
  markdown: MarkdownIt,
  name: string,
  renderer: ContainerRenderer,
): void {
  registerContainer(markdown, name, {
    open: (found) => renderer.open(containerOf(found)),
    close: (found) => renderer.close(containerOf(found)),
  });
}

/** Returns the kit's `themeClassFor`. markdown-it exists only once the plugins are set up. */
export function themeClasses(eleventy: Eleventy): (scopes: string[]) => string {
  let options: { colourer?: Colourer } = {};
  eleventy.amendLibrary("md", (markdown) => {
    options = markdown.options as object;
  });
  return (scopes) => options.colourer?.classFor(scopes) ?? "";
}
