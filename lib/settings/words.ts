// The words of the interface in a page's own language.
import type { Eleventy } from "../shared/eleventy.ts";
import { asRecord } from "../shared/records.ts";
import type { Site } from "./index.ts";

/** `data` is a page's data, which markdown-it calls `env`. Without a `lang`, the site's applies. */
export type WordsFor = (data?: object) => Site["words"];

const plainTag = (tag: string): string => tag.toLowerCase().replaceAll("_", "-");

/** The words of `de-AT` go over those of `de`, and those over `words`. */
export function wordsByPage({ lang, words, wordsByLanguage = {} }: Site): WordsFor {
  const generalFirst = Object.entries(wordsByLanguage).sort(([a], [b]) => a.length - b.length);
  return (data) => {
    const pageTag = plainTag(String(asRecord(data).lang || lang));
    const translations = generalFirst
      .filter(([tag]) => `${pageTag}-`.startsWith(`${plainTag(tag)}-`))
      .flatMap(([, translated]) => Object.entries(translated))
      .filter(([, word]) => word !== undefined);
    return translations.length ? { ...words, ...Object.fromEntries(translations) } : words;
  };
}

/** Makes `site.words` the page's own words, so that no layout needs to know about languages. */
export function translateTemplates(eleventy: Eleventy, site: Site): void {
  if (!Object.keys(site.wordsByLanguage ?? {}).length) return;
  const wordsFor = wordsByPage(site);
  eleventy.addPreprocessor("words", "*", (data) => {
    data.site = { ...asRecord(data.site), words: { ...wordsFor(data) } };
    // A computed language is known only later, so the words must then be computed too.
    const computed = asRecord(data.eleventyComputed);
    if ("lang" in computed) computed.site = { ...asRecord(computed.site), words: wordsFor };
  });
}
