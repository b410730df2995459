// Sets plugins up with the real kit but without Eleventy, for tests that need no build.
import MarkdownIt from "markdown-it";
import { collectPlugins } from "../../lib/plugin/stages.ts";
import { DEFAULT_WORDS } from "../../lib/settings/schema.ts";
import settings from "../../src/_data/site.ts";

const SITE = {
  ...settings,
  url: "https://example.com/",
  pathPrefix: "/",
  words: { ...DEFAULT_WORDS, ...settings.words },
};
const ignore = () => {};

/** Returns the markdown-it that the plugins have amended, and a way to send them events. */
export async function setUp(plugins, { markdown = new MarkdownIt({ html: true }), site } = {}) {
  const listeners = {};
  const eleventy = {
    directories: { input: "./src/", includes: "./_includes/", output: "./_site/" },
    pathPrefix: "/",
    ignores: new Set(),
    amendLibrary: (_, amend) => amend(markdown),
    addGlobalData: ignore,
    addPreprocessor: ignore,
    addShortcode: ignore,
    addTransform: ignore,
    addWatchTarget: ignore,
    on(name, listener) {
      listeners[name] = [...(listeners[name] ?? []), listener];
    },
    async emit(name, event) {
      const answers = [];
      for (const listener of listeners[name] ?? []) answers.push(await listener(event));
      return answers;
    },
  };
  const runStages = collectPlugins(eleventy);
  for (const plugin of plugins) await plugin(eleventy, { ...SITE, ...site });
  await runStages();
  return { markdown, emit: eleventy.emit };
}
