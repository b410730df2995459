// The highlighter behind a cache. While that has every answer, no grammar or theme is loaded.
import { languageId } from "../colour/languages.ts";
import { loadRegexEngine, shiki } from "../colour/shiki.ts";
import { diffManifest } from "../compare/library.ts";
import {
  createHighlighter,
  highlight,
  type Highlighter,
  type HighlighterOptions,
  highlightInline,
} from "../highlight.ts";
import type { Colourer } from "../markdown/host.ts";
import { tokenClassesIn } from "../palette.ts";
import { inputsOf, isForWorker, startWorker } from "./prefetch.ts";
import { codeFingerprint, fingerprint, openCache } from "./store.ts";

export interface CachedHighlighter extends Colourer {
  /** The theme's rules for this page. */
  cssFor(html: string): string;
  save(): void;
  dispose(): void;
}

/** `folder` holds the posts. */
export async function cachedHighlighter(
  options: HighlighterOptions,
  folder: string,
): Promise<CachedHighlighter> {
  const code = codeFingerprint(new URL("..", import.meta.url));
  const packages = fingerprint(shiki.manifest()) + fingerprint(diffManifest() ?? "");
  const cache = openCache("shikier", code + packages + JSON.stringify(options));
  const fromWorker = cache.wasEmpty ? startWorker(folder, options) : undefined;
  const engine = await loadRegexEngine();
  let loaded: Highlighter | undefined;
  const highlighter = (): Highlighter => (loaded ??= createHighlighter(options, engine));

  return {
    block(source, fence, info) {
      const inputs = inputsOf(info, source, fence);
      const block = cache.get(inputs, () => {
        const prefetched = isForWorker(fence) ? fromWorker?.(inputs) : undefined;
        return prefetched ?? highlight(source, fence, highlighter());
      });
      if (block.ranOutOfTime) cache.forget(inputs);
      return block;
    },
    inline: (text, language) =>
      cache.get(`inline ${language} ${text}`, () => highlightInline(text, language, highlighter())),
    classFor: (scopes) =>
      cache.get(`class ${scopes.join(" ")}`, () => highlighter().palette.classFor(scopes)),
    languageId: (name) =>
      cache.get(`language ${name}`, () => languageId(name, options.languages) ?? "") || undefined,
    cssFor: (html) =>
      cache.get(`css ${tokenClassesIn(html)}`, () => highlighter().palette.cssFor(html)),
    save: cache.save,
    dispose: () => loaded?.grammars.dispose(),
  };
}
