// Markdown as GitHub shows it.
import type MarkdownIt from "markdown-it";
import footnote from "markdown-it-footnote";
import type { Site } from "../settings/index.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { escapeHtml } from "../shared/html.ts";
import { alerts } from "./alerts.ts";
import { headings } from "./headings.ts";
import { leftovers } from "./leftovers.ts";
import { tasks } from "./tasks.ts";

type Words = Site["words"];

/** GitHub links www.example.com, but not README.md, though .md is a country's domain. */
function autolinks(library: MarkdownIt): void {
  // Its own first test is slow, and lets through any text with a dot in it.
  library.linkify.pretest = (text) => /:\/\/|www\.|@/i.test(text);
  library
    .set({ linkify: true })
    .linkify.set({ fuzzyLink: false })
    .add("www.", {
      validate: (text, position) =>
        /^[\w-]+(\.[\w-]+)+(\/([^\s<]*[^\s<?!.,:;*_~)'"])?)?/.exec(text.slice(position))?.[0]
          .length ?? 0,
      normalize: (match) => void (match.url = `http://${match.url}`),
    });
}

/** A wide table scrolls in a box of its own, which the keyboard must be able to reach. */
function scrollingTables({ renderer }: MarkdownIt, words: Words): void {
  renderer.rules.table_open = () =>
    `<div class="table" tabindex="0" role="group" aria-label="${escapeHtml(words.table)}"><table>\n`;
  renderer.rules.table_close = () => "</table></div>\n";
}

function footnotes(library: MarkdownIt, words: Words): void {
  const { rules } = library.use(footnote).renderer;
  const anchor = rules.footnote_anchor;
  rules.footnote_anchor = (...context) =>
    anchor?.(...context).replace("<a ", () => `<a aria-label="${escapeHtml(words.backToText)}" `) ??
    "";
}

export function githubMarkdown(library: MarkdownIt, words: Words): void {
  // Eleventy turns indented code off.
  library.enable("code");
  // Nearly every address needs no escaping, and parsing it to find that out is slow.
  const normalizeLink = library.normalizeLink.bind(library);
  library.normalizeLink = (url) => (/^[\w./:#?=&~+-]*$/.test(url) ? url : normalizeLink(url));
  for (const plugin of [autolinks, scrollingTables, footnotes, alerts, tasks, headings, leftovers])
    library.use(plugin, words);
}

export function markdown(eleventy: Eleventy, { words }: Site): void {
  eleventy.amendLibrary("md", (library) => githubMarkdown(library, words));
}
