import assert from "node:assert/strict";
import { test } from "node:test";
import { takeProblems } from "../../lib/report/problems.ts";
import { checkSettings } from "../../lib/settings/index.ts";
import { withoutOwnKeys } from "../../lib/settings/own-keys.ts";
import { DEFAULT_WORDS } from "../../lib/settings/schema.ts";
import settings from "../../src/_data/site.ts";

test("a mistake in a language's words or in the widths is an error", () => {
  for (const [changes, expected] of [
    [{ wordsByLanguage: { de: { minutes: 5 } } }, '"wordsByLanguage.de.minutes" is not valid'],
    [{ wordsByLanguage: { de: { minuts: "" } } }, 'Did you mean "minutes"'],
    [{ wordsByLanguage: { German: {} } }, "Use a language tag"],
    [{ wordsByLanguage: { de: {}, fr: "Salut" } }, "Use words in braces"],
    [{ pictureWidths: [400, "800"] }, "Use a whole number"],
    [{ pictureWidths: [0] }, "Use 1 or more"],
  ]) {
    const message = new RegExp(`^src/_data/site.ts:\\d+: .*${expected}`);
    assert.throws(() => checkSettings({ ...settings, ...changes }), { message });
  }
});

test("a key of the writer's own with a setting's name goes to the templates alone", () => {
  const own = { wordsByLanguage: { en: 900 }, pictureWidths: ["s"], cardFont: "Inter" };
  const words = { ...settings.words, alsoIn: ["a"] };
  const site = checkSettings({ ...settings, ...own, words, fullMermaid: "no" });
  assert.deepEqual([site.cardFont, site.words.alsoIn], ["Inter", ["a"]]);
  const severities = takeProblems().map(({ severity }) => severity);
  assert.deepEqual(severities, Array(5).fill("warning"));

  const forPlugins = withoutOwnKeys(site);
  for (const key of [...Object.keys(own), "fullMermaid"]) assert.equal(forPlugins[key], undefined);
  assert.equal(forPlugins.words.alsoIn, DEFAULT_WORDS.alsoIn);

  checkSettings({ ...settings, fullmermaid: true });
  assert.match(takeProblems().at(-1).message, /Did you mean "fullMermaid"/);
});

test("no word that came with an update stops a blog whose own key has its name, or nearly", () => {
  for (const [word, fallback] of Object.entries(DEFAULT_WORDS)) {
    const words = { ...settings.words, [word]: { own: true }, [word.toUpperCase()]: "own" };
    const site = checkSettings({ ...settings, words });
    const severities = takeProblems().map(({ severity }) => severity);
    assert.deepEqual(severities, ["warning", "warning"], word);
    assert.deepEqual(site.words[word], { own: true });
    assert.equal(withoutOwnKeys(site).words[word], fallback);
  }
});
