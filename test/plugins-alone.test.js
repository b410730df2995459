// Each plugin's folder, copied into a bare Eleventy site.
import assert from "node:assert/strict";
import { test } from "node:test";
import { rowsOf } from "./support/blocks.js";
import { all, assertReported, attribute, emptySite, fence, post } from "./support/site.js";

const bare = (plugin, options, files) =>
  emptySite(
    {
      "package.json": "{}",
      "eleventy.config.mjs": `import plugin from "./lib/${plugin}/plugin.js";\nexport default (eleventy) => void eleventy.addPlugin(plugin, ${options});`,
      ...files,
    },
    [`lib/${plugin}`],
  );

test("shikier works alone, under Liquid, and stops at a mistake", async () => {
  const site = await bare("shikier", '{ theme: "nord" }', {
    "a.md": post(fence("js", "`${{ a }}`; // [sh! ++]")),
  }).build();
  assert.deepEqual(rowsOf(site.page("/a/")), ["add | `${{ a }}`;"]);
  assert.match(site.read("/a/"), /--code-background:#2e3440/);

  const { ok, log } = await site
    .write({ "a.md": post(fence("js", "a; // [sh! ++:x]")) })
    .tryBuild();
  assert.equal(ok, false);
  assertReported(log, "a.md:7", /bad range/);
});

test("rollupper works alone, and the writer's options cannot break its entries", async () => {
  const options = `{ shortcode: "script", rollup: {
    input: "none.js",
    plugins: [{ name: "swap", transform: (code) => ({ code: code.replace("OLD", "NEW"), map: null }) }],
    output: { format: "iife", file: "x.js", entryFileNames: "x.js", chunkFileNames: "x.js" } } }`;
  const site = await bare("rollupper", options, {
    "a.md": '{% script "a.ts" %}',
    "a.ts": 'console.log("OLD" as string);',
  }).build();
  const [source] = all(site.page("/a/"), "script[type=module]", attribute("src"));
  assert.match(source, /^\/hashed\/js\/a-[\w-]{8}\.js$/);
  assert.match(site.read(source), /"NEW"/);
});
