// The plugin kit. Every feature of the blog is built with it, and so can yours be: docs/extending.md
// has a worked example. The implementation is in lib/plugin/.
import type MarkdownIt from "markdown-it";
import type { Gate } from "./files/gate.ts";
import type { Cache, CacheInputs } from "./plugin/cache.ts";
import type { ContainerRenderer, FenceRenderer } from "./plugin/markdown.ts";
import type { PageAssets } from "./plugin/page-assets.ts";
import type { PolicyAddition } from "./plugin/policy.ts";
import type { Report } from "./report/problems.ts";
import type { Site } from "./settings/index.ts";
import type { WordsFor } from "./settings/words.ts";
import type { Eleventy } from "./shared/eleventy.ts";
import type { Annotator } from "./shikier/read/source.ts";

export { reporterFor } from "./markdown/report.ts";
export type { Cache } from "./plugin/cache.ts";
export type { CodeBlock, Container, Fence } from "./plugin/markdown.ts";
export type { Problem, Report } from "./report/problems.ts";
export type { Site } from "./settings/index.ts";
export type { WordsFor } from "./settings/words.ts";
export type { Eleventy, PageData } from "./shared/eleventy.ts";
export { escapeHtml } from "./shared/html.ts";
export type { SourceLine, Span } from "./shikier/read/source.ts";

/**
 * Plugins are set up stage by stage, and by name within a stage. Eleventy runs preprocessors,
 * transforms and listeners in the order in which they were added, so this is also their order.
 */
export const STAGES = [
  /** Front matter, drafts and URLs, which everything else relies on. */
  "read",
  /** The rules of markdown-it that later plugins add their own rules beside. */
  "markdown",
  /** Code blocks. */
  "code",
  /** Whatever adds to a page or changes it. A plugin that names no stage is here. */
  "content",
  /** Summaries and feeds, which are made from the finished content. */
  "lists",
  /** Pictures, cards, scripts, styles and the search index. */
  "assets",
  /** The host's headers and redirects, which depend on all of those files. */
  "host",
  /** The path prefix and the link check, which must see every URL and every file. */
  "links",
  /** Nunjucks, which must see what the other preprocessors made of a post. */
  "templates",
  /** Prints the problems, and stops a build that has errors. */
  "report",
  /** Keeps the output of a build that was not stopped. */
  "publish",
] as const;

export type Stage = (typeof STAGES)[number];

/** What a plugin is given. It inherits `refusalOf`, `readFile` and `publishFile` from the gate. */
export interface Kit extends Gate {
  /** Eleventy's configuration API, for all that its manual describes. */
  eleventy: Eleventy;
  /** The checked settings, with the address and the path prefix that this build really has. */
  site: Site;
  /** The words of the interface in the language of the page that has this data. */
  wordsFor: WordsFor;
  /** True under `npm run check`, where warnings fail the build and nothing is published. */
  isCheck: boolean;
  /** Adds a problem to the build's list. */
  report: Report;
  /** Loads a stylesheet, a script or both on each page that has an element of some class. */
  addPageAssets(assets: PageAssets): void;
  /** Adds a source to the security policy, as long as some page has an element of some class. */
  addToPolicy(addition: PolicyAddition): void;
  /** Renders the fenced blocks of one language, in place of the highlighter. */
  addFence(language: string, render: FenceRenderer): void;
  /** Lets a plugin choose and wrap the lines of each highlighted block that has this word on its fence. */
  addAnnotator(flag: string, annotate: Annotator): void;
  /** Renders the blocks between `::: name` and `:::`. */
  addContainer(name: string, renderer: ContainerRenderer): void;
  /**
   * The class that colours a token with these TextMate scopes as the code's theme does, or "" for
   * plain text. A page gets the rules for the classes that it lists in a `data-colours` attribute.
   */
  themeClassFor(scopes: string[]): string;
  /** Keeps Nunjucks away from the content of these types of markdown-it tokens, as from code. */
  hideFromTemplates(tokenTypes: string[]): void;
  /** Gives access to markdown-it, for syntax that is neither a fence nor a container. */
  amendMarkdown(amend: (markdown: MarkdownIt) => unknown): void;
  /** Opens the plugin's folder in .cache/, for the results of slow work. */
  openCache<Value>(inputs: CacheInputs): Cache<Value>;
}

export interface Plugin<Options> {
  name: string;
  stage?: Stage;
  setup(kit: Kit, options: Options): unknown;
}

/** What `eleventy.addPlugin` takes. */
export type EleventyPlugin<Options = unknown> = (
  eleventy: Eleventy,
  options?: Options,
) => Promise<void>;

/**
 * Adding the result to Eleventy only announces the plugin. lib/config.ts sets it up later, in its
 * stage, so the order of the lines in .eleventy.ts does not matter.
 */
export function definePlugin<Options = unknown>(plugin: Plugin<Options>): EleventyPlugin<Options> {
  const announce: EleventyPlugin<Options> = async (eleventy, options) => {
    const answers = await eleventy.emit("plugin.added", { ...plugin, options });
    if (answers.length === 0)
      throw new Error(`"${plugin.name}" works only in a blog that eleventy.config.js starts.`);
  };
  // Eleventy knows a plugin by its function's name, in `hasPlugin` and in its error messages.
  return Object.defineProperty(announce, "name", { value: plugin.name });
}
