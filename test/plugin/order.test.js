// The order of the lines in .eleventy.ts changes nothing.
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import sharp from "sharp";
import { all, attribute, blog, fence, post } from "../support/site.js";

const PLUGIN_LINE = /^ {2}eleventy\.addPlugin\(.*\);$/gm;
const CONFIGS = {
  "the template's": fs.readFileSync(".eleventy.ts", "utf8"),
  "one with a line for each part": fs.readFileSync("test/cases/one-line-each.txt", "utf8"),
};

/** Plugins as npm has them, which know nothing of the kit. */
const FROM_NPM = `
  eleventy.addPlugin((e) => e.addTransform("footer", (html) => html.replace("</main>", '<a id="added" href="/about/">a</a></main>')));
  eleventy.addPlugin((e) => e.amendLibrary("md", (md) => { const { fence } = md.renderer.rules; md.renderer.rules.fence = (all, at, ...rest) => all[at].info.startsWith("shout") ? "<p>SHOUT</p>" : fence(all, at, ...rest); }));
  eleventy.addPlugin((e) => e.addTransform("minify", (html) => html.replace(/class="(shiki|_\\w+)"/g, "class=$1")));
  return {`;

function reversed(config) {
  const lines = config.match(PLUGIN_LINE);
  return config.replace(PLUGIN_LINE, () => lines.pop());
}

const picture = await sharp({ create: { width: 20, height: 20, channels: 3, background: "teal" } })
  .png()
  .toBuffer();
const FILES = {
  "src/posts/a/index.md": post(
    [
      '![a](a.png) $\\frac{{a}}{b}$ {% rollup "./a.ts" %} [b](../b.md)',
      fence("js", "`{{ a }}`; // [sh! ++]"),
      fence("mermaid", "flowchart LR\nA --> B"),
      fence("math", "x^2"),
      fence("shout", "a"),
    ].join("\n\n"),
    { aliases: "/old/" },
  ),
  "src/posts/a/a.png": picture,
  "src/posts/a/a.ts": "console.log(1);",
  "src/posts/b.md": post("> [!NOTE]\n> Text"),
};

for (const [name, text] of Object.entries(CONFIGS)) {
  describe(`${name} config`, async () => {
    const config = text.replace("\n  return {", FROM_NPM);
    const site = blog({ ...FILES, ".eleventy.ts": config }, { url: "https://example.com/notes/" });
    const forwards = (await site.build()).snapshot();
    await site.write({ ".eleventy.ts": reversed(config) }).build();

    test("gives the same site backwards", () => {
      assert.notEqual(reversed(config), config);
      assert.deepEqual(site.snapshot(), forwards);
      const page = site.page("/posts/a/");
      for (const selector of [".diagram", ".maths-display", ".sh--add", "picture"])
        assert.ok(page.querySelector(selector), selector);
    });

    test("lets a plugin from npm have the path prefix and its own fence", () => {
      assert.deepEqual(all(site.page("/"), "#added", attribute("href")), ["/notes/about/"]);
      assert.match(site.read("/posts/a/"), /<p>SHOUT<\/p>/);
    });

    test("colours code that a minifier has been over", () => {
      const [, token] = /<span class=(_\w+)>/.exec(site.read("/posts/a/"));
      assert.ok(site.read("/posts/a/").includes(`.${token}{color:`));
    });

    test("publishes no failed build", async () => {
      const { ok } = await site.write({ "src/posts/b.md": post("![a](gone.png)") }).tryBuild();
      assert.equal(ok, false);
      assert.deepEqual(site.snapshot(), forwards);
    });
  });
}
