// A bundle's hash is known only when Rollup has seen every entry. So the shortcode leaves a
// placeholder, and when all pages are written the placeholders become tags.
import type { Bundle } from "./run.ts";

/** The quotes are optional because an HTML minifier may have run by then. */
const PLACEHOLDER = /<script data-rollup="?([^"\s>]+)"?><\/script>/g;
const END_OF_HEAD = /<\/head>\s*<body\b/i;

export const placeholder = (entry: string): string =>
  `<script data-rollup="${encodeURIComponent(entry)}"></script>`;

export const entriesIn = (html: string): string[] =>
  Array.from(html.matchAll(PLACEHOLDER), ([, entry = ""]) => decodeURIComponent(entry));

/** Swaps a page's placeholders for tags, and names no file twice. */
export function insertTags(html: string, { entries }: Bundle): string {
  const started = new Set<string>();
  const requested = new Set<string>();
  function links(rel: string, urls: string[]): string {
    let tags = "";
    for (const url of urls) {
      if (!requested.has(url)) tags += `<link rel="${rel}" href="${url}">`;
      requested.add(url);
    }
    return tags;
  }

  // In the head, a stylesheet is there before the demo's markup is first drawn.
  const styles = entriesIn(html).flatMap((name) => entries.get(name)?.styles ?? []);
  const styled = styles.length
    ? html.replace(END_OF_HEAD, (end) => links("stylesheet", styles) + end)
    : html;

  return styled.replace(PLACEHOLDER, (_, name: string) => {
    const entry = entries.get(decodeURIComponent(name));
    if (!entry || started.has(entry.script)) return "";
    started.add(entry.script);
    requested.add(entry.script);
    const needs = links("stylesheet", entry.styles) + links("modulepreload", entry.imports);
    return `${needs}<script type="module" src="${entry.script}"></script>`;
  });
}
