// Each plugin's folder, copied into a bare Eleventy site.
import assert from "node:assert/strict";
import { test } from "node:test";
import { rowsOf } from "../support/blocks.js";
import { all, assertReported, attribute, emptySite, fence, post } from "../support/site.js";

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

const TYPED = "{{ a | b }} {%- if c -%} {# d #} {{{ e }}}";

test("shikier works with Eleventy's other engines and plugins, and loads no grammar once it has cached", async () => {
  const block = fence("js {1}", TYPED);
  const site = bare("shikier", "{}", {
    "eleventy.config.mjs": `import { createRequire } from "node:module";
      import { RenderPlugin } from "@11ty/eleventy";
      import attrs from "markdown-it-attrs";
      import shikier from "./lib/shikier/plugin.js";
      export default (eleventy) => {
        eleventy.amendLibrary("md", (library) => library.use(attrs));
        eleventy.addPlugin(RenderPlugin);
        eleventy.addPlugin(shikier);
        eleventy.on("eleventy.after", () => console.log(Object.keys(createRequire(import.meta.url).cache).join()));
      };`,
    "liquid.md": post(`{{ title | upcase }} \`${TYPED}{:js}\` {.a}\n\n${block}`),
    "both.md": post(block, { templateEngineOverride: "liquid,md" }),
    "nunjucks.md": post(fence("js {1} {#id}", TYPED), { templateEngineOverride: "njk,md" }),
    "not-md.njk": post(block, { templateEngineOverride: "njk,md" }),
    "string.md": post(`{% renderTemplate "liquid,md" %}\n${block}{% endrenderTemplate %}`),
    "page.njk": `{% renderTemplate "md" %}\n${block}{% endrenderTemplate %}`,
    "file.md": post('{% renderFile "./_includes/part.md" %}'),
    "_includes/part.md": `${fence("console", "$ cat <<END # <1>\n\n*a*\nEND")}\n1. A note`,
    "twoslash.md": post(fence("ts twoslash", "let a;")),
  });
  const { log } = await site.install("markdown-it-attrs").build();
  for (const name of ["liquid", "both", "nunjucks", "not-md", "string", "page"])
    assert.deepEqual(rowsOf(site.page(`/${name}/`)), [`highlight | ${TYPED}`], name);
  assert.ok(site.read("/liquid/").includes('<p class="a">A POST'));
  assert.deepEqual(all(site.page("/liquid/"), ".code-inline"), [TYPED]);
  assert.deepEqual(all(site.page("/file/"), "pre", attribute("data-copy")), [
    "cat <<END\n\n*a*\nEND",
  ]);
  assert.match(site.read("/file/"), /<style>.*ol\.code-notes[^]*<ol class="code-notes">/);
  assertReported(log, "twoslash.md:6", /"twoslash" is not supported/);

  const heavy = /shiki[\\/]+dist[\\/]+(core|langs|themes|textmate)/;
  const cold = site.snapshot();
  assert.match(log, heavy);
  assert.doesNotMatch((await site.build()).log, heavy);
  assert.deepEqual(site.snapshot(), cold);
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
