// Splits code into tokens with VS Code's grammars. Colours come later, so two themes cost one pass.
import type { Grammar, LanguageRegistration, RegexEngine, ShikiPrimitive } from "shiki/core";
import { MAX_LINE_LENGTH, type Stopwatch, TooSlow } from "../limits.ts";
import {
  ANSI,
  languageId,
  type OwnGrammar,
  ownLanguage,
  type OwnLanguages,
  PLAIN,
} from "./languages.ts";
import { sharePatterns } from "./patterns.ts";
import { shiki } from "./shiki.ts";

export interface Token {
  start: number;
  end: number;
  /** The outermost scope comes first, such as `source.js`, `comment.line.double-slash.js`. */
  scopes: string[];
}

export interface TokenLine {
  tokens: Token[];
  /** The scopes that are still open after this line. */
  openScopes(): string[];
}

export interface Grammars {
  tokenize(lines: string[], language: string, stopwatch: Stopwatch): TokenLine[];
  dispose(): void;
}

/** In a grammar's JSON, the `js` of `"include": "source.js"`. */
const INCLUDED_LANGUAGE = /(?<="include":"(?:source|text)\.)[\w+-]+/g;

const hasGrammar = (id: string | undefined): id is string => ![undefined, PLAIN, ANSI].includes(id);

/** A writer's grammar, after those of Shiki's that it builds on. */
function withIncluded(name: string, grammar: OwnGrammar): LanguageRegistration[] {
  const named = JSON.stringify(grammar).match(INCLUDED_LANGUAGE) ?? [];
  const ids = [...(grammar.embeddedLangs ?? []), ...named].map((one) => languageId(one));
  const included = [...new Set(ids.filter(hasGrammar))].filter((id) => id !== name);
  const own = { patterns: [], repository: {}, ...grammar, name, embeddedLangs: included };
  return [...included.flatMap(shiki.grammar), own as LanguageRegistration];
}

export function openGrammars(regexEngine: RegexEngine, own: OwnLanguages): Grammars {
  const engine = sharePatterns(regexEngine);
  // Grammars that share a registry inject rules into each other. With one registry for each set of
  // languages, a block looks the same whichever other posts exist.
  const registries = new Map<string, ShikiPrimitive>();

  function definitions(id: string): LanguageRegistration[] {
    const grammar = ownLanguage(id, own);
    if (typeof grammar === "object") return withIncluded(id, grammar);
    // Shiki's file for Jinja in HTML lacks Jinja itself, while that for Jinja has both.
    return shiki.grammar(id === "jinja-html" ? "jinja" : id);
  }

  /** The block's language, and those that it embeds, such as Ruby in Markdown. */
  function languagesIn(code: string, language: string): string[] {
    const embeddable = definitions(language).flatMap((grammar) => grammar.embeddedLangsLazy ?? []);
    if (!embeddable.length) return [language];
    const named = shiki.core().guessEmbeddedLanguages(code, language);
    const ids = named.map((name) => languageId(name) ?? PLAIN);
    return [language, ...new Set(ids.filter((id) => embeddable.includes(id)).sort())];
  }

  function grammarFor(code: string, language: string): Grammar {
    const ids = languagesIn(code, language);
    const key = ids.join();
    let registry = registries.get(key);
    if (!registry) {
      const langs = ids.map(definitions);
      registry = shiki.core().createShikiPrimitive({ engine, langs, warnings: false });
      registries.set(key, registry);
    }
    return registry.getLanguage(language);
  }

  return {
    tokenize(lines, language, stopwatch) {
      const grammar = hasGrammar(language) ? grammarFor(lines.join("\n"), language) : undefined;
      let state = shiki.textmate().INITIAL;
      return lines.map((text) => {
        if (!grammar || text.length > MAX_LINE_LENGTH) {
          return { tokens: [{ start: 0, end: text.length, scopes: [] }], openScopes: () => [] };
        }
        const { tokens, ruleStack, stoppedEarly } = grammar.tokenizeLine(
          text,
          state,
          stopwatch.left(),
        );
        if (stoppedEarly) throw new TooSlow();
        state = ruleStack;
        return {
          tokens: tokens.map(({ startIndex, endIndex, scopes }) => ({
            start: startIndex,
            end: endIndex,
            scopes,
          })),
          // The rule stack does not list its scopes, so a dummy line is tokenized to find them.
          openScopes: () => grammar.tokenizeLine("x", ruleStack).tokens[0]?.scopes ?? [],
        };
      });
    },
    dispose() {
      for (const registry of registries.values()) registry.dispose();
      registries.clear();
      engine.dispose();
    },
  };
}
