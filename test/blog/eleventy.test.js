// Eleventy's manual applies here. Each case is built in this blog and in a bare Eleventy site, and must come out alike.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, test } from "node:test";
import { hash } from "../../lib/shared/files.ts";
import { blog, emptySite, withPlugin } from "../support/site.js";

const page = (frontMatter, body = "") => `---\n${frontMatter}\n---\n${body}\n`;

/** By the manual's page: its files, below src/m/ unless they start with a slash; its config; what each URL holds. */
const CASES = {
  "computed data": {
    files: {
      "computed/computed.11tydata.json": JSON.stringify({
        eleventyComputed: {
          description: "{{ title }}, again",
          permalink: "/c/{{ title | slugify }}/",
        },
      }),
      "computed/a.md": page("title: My Title", "{{ description }} at {{ page.url }}"),
      "function.11tydata.js":
        "export default { eleventyComputed: { title: (data) => data.n + 1 } }",
      "function.md": page("n: 41", "{{ title }}"),
    },
    expected: {
      "/c/my-title/": "<p>My Title, again at /c/my-title/</p>",
      "/m/function/": "<p>42</p>",
    },
  },
  "the data cascade": {
    files: {
      "/_includes/own.njk": page("a: layout\nb: layout", "[{{ content | trim | safe }}]"),
      "cascade/cascade.json": '{ "b": "folder", "c": "folder", "list": [1], "other": [1] }',
      "cascade/a.11tydata.json": '{ "c": "file", "d": "file" }',
      "cascade/a.md": page(
        "layout: own\nd: front\nlist: [2]\noverride:other: [2]",
        "{{ a }} {{ b }} {{ c }} {{ d }} {{ list }} {{ other }} {{ later }} {{ numbers.one }}",
      ),
      "/src/_data/numbers.js": "export default async () => ({ one: 1 })",
    },
    config: (eleventy) => eleventy.addGlobalData("later", async () => "global"),
    expected: { "/m/cascade/a/": "[<p>layout folder file front 1,2 2 global 1</p>]" },
  },
  "front matter": {
    files: {
      "js.md":
        '---js\nconst title = "JS";\nfunction twice(n) { return n * 2; }\n---\n{{ title }} {{ twice(2) }}',
      "object.md": "---js\n{ permalink: (data) => `/${data.page.fileSlug}-fn/` }\n---\nx",
      "json.md": '---json\n{ "n": 1 }\n---\n{{ n }}',
      "lines.md": "---lines\none\ntwo\n---\n{{ lines }}",
      "excerpt.md": page("n: 1", "Start.\n<!-- more -->\nRest: {{ page.excerpt }}"),
    },
    config: (eleventy) =>
      eleventy.setFrontMatterParsingOptions({
        excerpt: true,
        excerpt_separator: "<!-- more -->",
        engines: { lines: (text) => ({ lines: text.trim().split("\n") }) },
      }),
    expected: {
      "/m/js/": "<p>JS 4</p>",
      "/object-fn/": "<p>x</p>",
      "/m/json/": "<p>1</p>",
      "/m/lines/": "<p>one,two</p>",
      "/m/excerpt/": "<p>Start.\nRest: Start.</p>",
    },
  },
  dates: {
    files: {
      "git.md": page("date: git Last Modified", "{{ page.date.toISOString() }}"),
      "created.md": page("date: git Created", "{{ page.date.getUTCFullYear() }}"),
      "stardate.md": page("date: stardate 1999", "{{ page.date.getUTCFullYear() }}"),
      "2020-02-03-named.md": "{{ page.date.toISOString() }} {{ page.fileSlug }}",
    },
    config: (eleventy) =>
      eleventy.addDateParsing((value) => /^stardate/.test(value) && new Date(value.slice(9))),
    expected: {
      "/m/git/": "<p>2021-02-03T04:05:06.000Z</p>",
      "/m/created/": "<p>2021</p>",
      "/m/stardate/": "<p>1999</p>",
      "/m/2020-02-03-named/": "<p>2020-02-03T00:00:00.000Z named</p>",
    },
  },
  preprocessors: {
    files: {
      "edited.md": page("edit: true", "Some words"),
      "skipped.md": page("skip: true", "x"),
      "raw.md": page("layout: raw.njk", "`{{ 1 }}`"),
      "/_includes/raw.njk": "{{ page.rawInput | safe }}",
    },
    config: (eleventy) =>
      eleventy.addPreprocessor("own", "md", (data, content) =>
        data.skip ? false : data.edit ? content.replace("words", "*{{ 1 + 1 }}*") : undefined,
      ),
    expected: {
      "/m/edited/": "<p>Some <em>2</em></p>",
      "/m/skipped/": null,
      "/m/raw/": "`{{ 1 }}`",
    },
  },
  pagination: {
    files: {
      "paged.md": page(
        "pagination: { data: pets, size: 1, alias: pet }\npets: [{ name: Rex }, { name: Tom }]\npermalink: /pets/{{ pet.name | slugify }}/\neleventyComputed: { title: '{{ pet.name }}' }",
        "{{ title }} is {{ pet.name }}, {{ pagination.pageNumber }}",
      ),
      "chunks.md": page("pagination: { data: n, size: 2 }\nn: [1, 2, 3]", "{{ pagination.items }}"),
    },
    expected: { "/pets/tom/": "<p>Tom is Tom, 1</p>", "/m/chunks/1/": "<p>3</p>" },
  },
  permalinks: {
    files: {
      "none.md": page("permalink: false", "x"),
      "file.md": page("permalink: out/file.html", "{{ page.url }}"),
      "static.md": page('permalink: "/{{ as }}-typed/"\ndynamicPermalink: false', "x"),
    },
    expected: {
      "/m/none/": null,
      "/out/file.html": "<p>/out/file.html</p>",
      "/{{ as }}-typed/": "<p>x</p>",
    },
  },
  layouts: {
    files: {
      "/_includes/layouts/outer.liquid": "({{ content | strip }})",
      "/_includes/inner.md": page("layout: layouts/outer", "*{{ word }}*"),
      "/_includes/script.11ty.js": "export default (data) => data.content.toUpperCase()",
      "alias.md": page("layout: short", "a"),
      "chain.md": page("layout: inner\nword: b", "x"),
      "script.md": page("layout: script.11ty.js", "c"),
    },
    config: (eleventy) => eleventy.addLayoutAlias("short", "layouts/outer.liquid"),
    expected: {
      "/m/alias/": "(<p>a</p>)",
      "/m/chain/": "(<p><em>b</em></p>)",
      "/m/script/": "<P>C</P>",
    },
  },
  collections: {
    files: {
      "one.md": page("tags: pair\ndate: 2020-01-01\nsubtitle: first", "One"),
      "two.md": page("tags: [pair]\ndate: 2020-01-02", "Two"),
      "out.md": page("tags: pair\neleventyExcludeFromCollections: true", "Out"),
      "loop.md":
        "{% for item in collections.pair %}[{{ item.data.subtitle }}]{% endfor %} {{ collections.own.length }}",
      "print.md": page(
        "eleventyImport: { collections: [pair] }",
        "{{ collections.pair[1].content | safe }}",
      ),
    },
    config: (eleventy) =>
      eleventy.addCollection("own", (all) => all.getFilteredByGlob("src/m/t*o.md")),
    expected: { "/m/loop/": "<p>[first][] 1</p>", "/m/print/": "<p>Two</p>" },
  },
  "template languages": {
    files: {
      "override.md": page(
        "templateEngineOverride: liquid,md",
        "{% assign a = 'x' %}*{{ a | upcase }}*",
      ),
      "off.md": page("templateEngineOverride: false", "*{{ a }}*"),
      "only.md": page("templateEngineOverride: md", "*{{ a }}*"),
      "page.liquid": "{{ 'a' | append: 'b' }}",
      "class.11ty.js":
        "export default class { data() { return { n: 2 }; } render({ n }) { return `${n}`; } }",
      "macro.md": "{% macro m(a) %}<b>{{ a }}</b>{% endmacro %}{% set v = 1 %}{{ m(v) }}",
      "own.shout": "quiet",
    },
    config: (eleventy) => {
      eleventy.addTemplateFormats("shout");
      eleventy.addExtension("shout", { compile: (text) => () => text.toUpperCase() });
    },
    expected: {
      "/m/override/": "<p><em>X</em></p>",
      "/m/off/": "*{{ a }}*",
      "/m/only/": "<p><em>{{ a }}</em></p>",
      "/m/page/": "ab",
      "/m/class/": "2",
      "/m/macro/": "<p><b>1</b></p>",
      "/m/own/": "QUIET",
    },
  },
  "filters, shortcodes and transforms": {
    files: {
      "codes.md":
        '{{ "a" | later }} {% where %} {% box %}b{% endbox %} {{ year }} SWAP {{ "*c*" | inline | safe }}',
    },
    config: (eleventy) => {
      let markdown;
      eleventy.amendLibrary("md", (library) => (markdown = library));
      eleventy.addFilter("inline", (text) => markdown.render(text).replace(/<\/?p>|\n/g, ""));
      eleventy.addAsyncFilter("later", async (text) => `${text}!`);
      eleventy.addShortcode("where", async function () {
        return this.page.url;
      });
      eleventy.addPairedShortcode("box", (text) => `[${text}]`);
      eleventy.addNunjucksGlobal("year", 1999);
      eleventy.addTransform("swap", (content) => content.replace("SWAP", "swapped"));
    },
    expected: { "/m/codes/": "<p>a! /m/codes/ [b] 1999 swapped <em>c</em></p>" },
  },
  "virtual templates": {
    config: (eleventy) => {
      eleventy.addTemplate("m/virtual.md", "---\na: 1\n---\n{{ a }}{{ b }}", { b: 2 });
    },
    expected: { "/m/virtual/": "<p>12</p>" },
  },
  "events and passthrough copy": {
    files: { "/extra/a.txt": "copied" },
    config: async (eleventy) => {
      const fs = await import("node:fs");
      eleventy.addPassthroughCopy("extra");
      eleventy.on("eleventy.before", ({ dir }) => {
        fs.mkdirSync(dir.output, { recursive: true });
        fs.writeFileSync(`${dir.output}/before.txt`, "before");
      });
      eleventy.on("eleventy.after", ({ dir }) =>
        fs.writeFileSync(`${dir.output}/after.txt`, fs.readFileSync("_site/m/one/index.html")),
      );
    },
    expected: { "/extra/a.txt": "copied", "/before.txt": "before", "/after.txt": "<p>One</p>" },
  },
  "the plugins that come with Eleventy": {
    files: {
      "/_includes/bio.md": "*{{ name }}*",
      "render.md": '{% renderFile "./_includes/bio.md", { name: "Ada" } %}',
      "render-inline.njk": '{% renderTemplate "md" %}*a*{% endrenderTemplate %}',
      "bundle.njk":
        '{% css %}a{b:c}{% endcss %}<link rel="stylesheet" href="{% getBundleFileUrl "css" %}">',
      "bundle-md.md":
        '{% css %}d{e:f}{% endcss %}\n\n<link rel="stylesheet" href="{% getBundleFileUrl "css" %}">',
      "ids.njk": "<h2>Two Words</h2>",
      "input-path.njk": '<a href="m/one.md">{{ "m/two.md" | inputPathToUrl }}</a>',
      "en/hello.md": "{{ page.lang }} {{ (page.url | locale_links)[0].url }}",
      "de/hello.md": "x",
    },
    config: async (eleventy) => {
      const plugins = await import("@11ty/eleventy");
      eleventy.addPlugin(plugins.RenderPlugin);
      eleventy.addPlugin(plugins.IdAttributePlugin, { checkDuplicates: false });
      eleventy.addPlugin(plugins.I18nPlugin, { defaultLanguage: "en", errorMode: "never" });
      eleventy.addPlugin(plugins.InputPathToUrlTransformPlugin);
      eleventy.addBundle("css", { toFileDirectory: "bundles" });
    },
    expected: {
      "/m/render/": "<p><em>Ada</em></p>",
      "/m/render-inline/": "<p><em>a</em></p>",
      "/m/bundle/": /^<link rel="stylesheet" href="\/bundles\/[\w-]+\.css">$/,
      "/m/bundle-md/": /^<link rel="stylesheet" href="\/bundles\/[\w-]+\.css">$/,
      "/m/input-path/": '<a href="/m/one/">/m/two/</a>',
      "/m/ids/": '<h2 id="two-words">Two Words</h2>',
      "/m/en/hello/": "<p>en /m/de/hello/</p>",
    },
  },
  "the RSS plugin": {
    files: { "absolute.njk": '{{ "/a/" | absoluteUrl("https://example.org/b/") }}' },
    config: async (eleventy) => {
      const { feedPlugin } = await import("@11ty/eleventy-plugin-rss");
      const metadata = {
        title: "T",
        language: "en",
        base: "https://example.org/",
        author: { name: "A" },
      };
      eleventy.addPlugin(feedPlugin, {
        type: "json",
        outputPath: "/pair.json",
        collection: { name: "pair" },
        metadata,
      });
    },
    expected: {
      "/m/absolute/": "https://example.org/a/",
      "/pair.json": /example\.org\/m\/two\/[^]*<p>Two/,
    },
  },
};

const cases = Object.values(CASES);
const files = Object.fromEntries(
  cases
    .flatMap(({ files = {} }) => Object.entries(files))
    .map(([name, text]) => [name.startsWith("/") ? name.slice(1) : `src/m/${name}`, text]),
);
// The blog gives Markdown a layout by default.
files["src/m/m.json"] = '{ "layout": "" }';
const plugin = `async (eleventy) => { for (const add of [${cases.flatMap(({ config }) => config ?? [])}]) await add(eleventy); }`;

function committed(site) {
  const env = {
    ...process.env,
    GIT_AUTHOR_DATE: "2021-02-03T04:05:06Z",
    GIT_COMMITTER_DATE: "2021-02-03T04:05:06Z",
  };
  for (const command of [
    "init -q",
    "add src/m",
    "-c user.name=a -c user.email=a@example.com -c commit.gpgsign=false commit -qm a",
  ])
    execFileSync("git", command.split(" "), { cwd: site.at(""), env, stdio: "pipe" });
  return site;
}

describe("Eleventy's manual", async () => {
  const bare = emptySite({
    ...files,
    "package.json": '{ "type": "module" }',
    "eleventy.config.js": `export default ${plugin};
      export const config = { markdownTemplateEngine: "njk", dir: { input: "src", includes: "../_includes" } };`,
  });
  const ours = withPlugin(blog(files), plugin);
  for (const site of [bare, ours]) site.install("@11ty/eleventy-plugin-rss");
  await Promise.all([committed(bare).build(), committed(ours).build()]);

  for (const [name, { expected }] of Object.entries(CASES)) {
    test(name, () => {
      for (const [url, text] of Object.entries(expected)) {
        const [theirs, mine] = [bare, ours].map((site) =>
          site.has(url) ? site.read(url).trim() : null,
        );
        assert[text instanceof RegExp ? "match" : "equal"](
          theirs,
          text,
          `${url} in the bare site: ${theirs}`,
        );
        assert.equal(mine, theirs, url);
      }
    });
  }

  test("none of it is warned about", () =>
    assert.match(ours.log, /^Built \d+ pages in [\d.]+ s\b[^\n]*\n$/));
  test("robots.txt keeps its address beside the RSS plugin", () =>
    assert.match(ours.read("/robots.txt"), /https:\/\/example\.com\/sitemap\.xml/));
  test("what hooks and plugins write is published again by the next build", async () => {
    const first = ours.snapshot();
    assert.ok(Object.keys(first).some((name) => name.startsWith("bundles/")));
    assert.deepEqual((await ours.build()).snapshot(), first);
    const listed = fs.readFileSync(ours.at("_site/.built-files"), "utf8").split("\n");
    assert.ok(listed.includes(hash("after.txt")));
  });
});
