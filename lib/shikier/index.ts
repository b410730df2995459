// An Eleventy plugin for code blocks. It imports nothing from outside this folder.
import fs from "node:fs";
import type MarkdownIt from "markdown-it";
import { cachedHighlighter } from "./cache/index.ts";
import type { OwnLanguages } from "./colour/languages.ts";
import { renderCode } from "./markdown/index.ts";
import { shield, unshield } from "./markdown/shield.ts";
import { DEFAULT_THEMES, type ThemeInput } from "./palette.ts";
import { printOrThrow, type Problem } from "./problems.ts";
import { parseFence } from "./read/fence.ts";
import { highlightTagInfo } from "./read/notations/prism.ts";
import { toSource } from "./read/source.ts";
import { addStyle, cssForNotes, hasCode } from "./render/styles.ts";

export interface ShikierOptions {
  /** One theme for both colour schemes. */
  theme?: ThemeInput;
  themes?: { light?: ThemeInput; dark?: ThemeInput };
  /** Names of your own for languages: `{ flow: "js", mine: textMateGrammar }`. */
  languages?: OwnLanguages;
  /** Words of your own for markers: `changed` gives `sh--changed`, with no warning. */
  customCommands?: string[];
  /** The summary of folded lines. `{count}` stands for their number. */
  foldLabel?: string;
  /** What a screen reader calls the badge of a note. `{number}` stands for its number. */
  noteLabel?: string;
  /** By default an error stops the build and a warning is printed. */
  onProblem?: (problem: Problem) => void;
}

interface PageData {
  page: { inputPath: string };
  templateEngineOverride?: string | false;
}

interface PageContext {
  page: { inputPath: string; outputPath: string | false };
}

/** The part of Eleventy's configuration API that is used here. */
interface Eleventy {
  directories: { input: string; includes: string };
  on(event: "eleventy.after" | "eleventy.reset", listener: () => void): void;
  amendLibrary(name: "md", amend: (library: MarkdownIt) => void): void;
  addPreprocessor(
    name: string,
    extensions: string,
    run: (data: PageData, content: string) => string,
  ): void;
  addPairedShortcode(
    name: string,
    run: (this: PageContext, body: string, parameters?: string) => string,
  ): void;
  addTransform(name: string, run: (this: PageContext, content: string) => string): void;
}

const MARKDOWN_FILE = /\.(md|markdown)$/i;
const BREAKS_AT_THE_ENDS = /^\n|\n[ \t]*$/g;

const isMarkdown = ({ page, templateEngineOverride: engines }: PageData): boolean =>
  engines === undefined ? MARKDOWN_FILE.test(page.inputPath) : /\bmd\b/.test(String(engines));

export async function shikier(eleventy: Eleventy, options: ShikierOptions = {}): Promise<void> {
  const { theme, themes, onProblem = printOrThrow() } = options;
  const highlighter = await cachedHighlighter(
    {
      light: themes?.light ?? theme ?? DEFAULT_THEMES.light,
      dark: themes?.dark ?? theme ?? DEFAULT_THEMES.dark,
      languages: options.languages ?? {},
      customCommands: options.customCommands ?? [],
      labels: {
        fold: options.foldLabel ?? "Folded lines: {count}",
        note: options.noteLabel ?? "Note {number}",
      },
    },
    eleventy.directories.input,
  );
  const bodies = new Map<string, string>();
  let markdown: MarkdownIt | undefined;

  eleventy.amendLibrary("md", (library) => {
    markdown = library;
    renderCode(library, {
      colourer: highlighter,
      sourceOf: (file) => withFrontMatter(file, bodies.get(file)),
      includesFolder: () => eleventy.directories.includes,
      onProblem,
    });
  });

  eleventy.addPreprocessor("shikier", "*", (data, content) => {
    if (!markdown || !isMarkdown(data)) return content;
    bodies.set(data.page.inputPath.replace(/^\.\//, ""), content);
    return shield(content, markdown);
  });

  // In Markdown the tag has already become a fence. This serves other templates.
  eleventy.addPairedShortcode("highlight", function (body, parameters = "") {
    const place = { file: this.page.inputPath, line: 1 };
    const info = highlightTagInfo(parameters);
    const fence = parseFence(info, ({ severity, message }) =>
      onProblem({ ...place, severity, message }),
    );
    const source = toSource(unshield(body).replace(BREAKS_AT_THE_ENDS, ""));
    const { html, problems } = highlighter.block(source, fence, info);
    for (const problem of problems) onProblem({ ...problem, ...place });
    return html;
  });

  eleventy.addTransform("shikier", function (content) {
    if (!String(this.page.outputPath).endsWith(".html") || !hasCode(content)) return content;
    return addStyle(content, highlighter.cssFor(content) + cssForNotes(content));
  });

  eleventy.on("eleventy.after", highlighter.save);
  eleventy.on("eleventy.reset", highlighter.dispose);
}

/** Eleventy hands over a post without its front matter, whose lines count too. */
function withFrontMatter(file: string, body: string | undefined): string | undefined {
  const whole = body !== undefined && fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
  return body !== undefined && whole.endsWith(body) ? whole : body;
}

export default shikier;
