// Sharing a grammar's patterns must never change what Shiki finds.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { sharePatterns } from "../../lib/shikier/colour/patterns.ts";
import { loadRegexEngine, shiki } from "../../lib/shikier/colour/shiki.ts";
import { SEEDED } from "../support/blocks.js";

const plain = await loadRegexEngine();

function tokensBy(engine, language, code) {
  const langs = [shiki.grammar(language)];
  const grammar = shiki.core().createShikiPrimitive({ engine, langs }).getLanguage(language);
  let state = shiki.textmate().INITIAL;
  return code.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens;
  });
}

test("shared patterns give Shiki's own tokens, and each is compiled once", () => {
  const compiled = [];
  const shared = sharePatterns({
    ...plain,
    createScanner: (sources) => (compiled.push(...sources), plain.createScanner(sources)),
  });
  const samples = {
    javascript: fs.readFileSync("test/shikier/patterns.test.js", "utf8"),
    shellscript: 'cat <<END | grep "é😀 $HOME"\n$(date) END\nEND\necho done',
    markdown: "> - *a* `b`\n>   c\n\n    d\n# e",
  };
  for (const [language, code] of Object.entries(samples))
    assert.deepEqual(tokensBy(shared, language, code), tokensBy(plain, language, code));
  assert.ok(compiled.length > 100);
  assert.equal(new Set(compiled).size, compiled.length);
});

test("any rule finds what Oniguruma finds, from any place and in any order", () => {
  const shared = sharePatterns(plain);
  const source = fc.constantFrom("a", "a+", "(a)(b)?", "\\Gb", "(?<=a)b", "^a", "b*", "$", "é|😀");
  const line = fc.array(fc.constantFrom("a", "b", "é", " ")).map((letters) => letters.join(""));
  const summary = (match) => match && [match.index, match.captureIndices[0]];
  fc.assert(
    fc.property(fc.array(source, { minLength: 1 }), line, fc.array(fc.nat()), (rule, text, at) => {
      const [ours, theirs] = [shared.createScanner(rule), plain.createScanner(rule)];
      const string = shared.createString(text);
      for (const from of at.map((place) => place % (text.length + 1))) {
        assert.deepEqual(
          summary(ours.findNextMatchSync(string, from, 0)),
          summary(theirs.findNextMatchSync(text, from, 0)),
        );
      }
      string.dispose();
      theirs.dispose();
    }),
    SEEDED,
  );
});
