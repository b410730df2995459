import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { formatGrouped } from "../../lib/report/format.ts";
import { assertReported, blog, emptySite, fence, post } from "../support/site.js";

/** Only a header, which claims 20,000 by 20,000 pixels. */
const HUGE_PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="20000" height="20000"/>';

describe("one build, under a cap on memory, reports every error", async () => {
  const outside = emptySite({ "secret.txt": "SECRET", "secret.png": "SECRET" });
  const fromPosts = `../../../${outside.at("").split(/[/\\]/).at(-1)}`;
  const site = await blog({ "src/posts/good.md": post("Fine.") }).build();
  const before = site.snapshot();
  fs.symlinkSync(outside.at(""), site.at("_includes/linked"), "junction");
  const table = {
    date: [post("", { date: "03/04/2024" }), 3, /3 April.*4 March/],
    undated: [post("", { date: undefined }), 1, /no date/],
    typo: [post("", { drfat: true }), 4, /"draft"/],
    twin: [post("", { permalink: "/posts/Good/" }), 4, /src\/posts\/good\.md/],
    alias: [post("", { aliases: "/about/" }), 4, /\/about\//],
    picture: [post("`![a](none.png)`\n\n![a](none.png)"), 8, /"none\.png" does not exist/],
    cover: [post("", { image: "none.png" }), 4, /"none\.png"/],
    pixels: [post("![a](huge.png)"), 6, /"huge\.png".*pixels/],
    range: [
      post(`{% if true %}\n\n{% endif %}\n${fence("js", "a\nb // [sh! ++:x]")}`).replaceAll(
        "\n",
        "\r\n",
      ),
      11,
      /bad range/,
    ],
    variable: [post("One\n\n{{ site.nothing() }}"), 8, /undefined/],
    swallowed: [post("One\n\nA <textarea> here."), 8, /never closed/],
    comment: [post("One\n\n<!-- to do"), 8, /never closed/],
    filter: [post("{{ title }}\n\n{{ title | nothing }}"), 8, /nothing/],
    unclosed: [post("{% if 1 %}{{ title }}{% endif %}\n\n{% if true %}"), 8, /\{% endif %\}/],
    big: [post("x".repeat(5_000_001)), 1, /5 MB/],
    hidden: [post("[a](.env)"), 6, /hidden/],
    "leak-picture": [post(`![a](${fromPosts}/secret.png)`), 6, /outside the project/],
    "leak-file": [
      post(fence('txt file="_includes/linked/secret.txt"', "")),
      6,
      /outside the project/,
    ],
    "leak-include": [post('{% include "linked/secret.txt" %}'), 6, /cannot be included/],
  };
  site.write(
    Object.fromEntries(
      Object.entries(table).map(([name, [source]]) => [`src/posts/${name}.md`, source]),
    ),
  );
  site.write({
    "src/posts/huge.png": HUGE_PICTURE,
    "src/posts/.env": "SECRET",
    "src/posts/good.md": post("Edited."),
  });
  const { ok, log } = await site.tryBuild({ NODE_OPTIONS: "--max-old-space-size=256" });

  for (const [name, [, line, pattern]] of Object.entries(table)) {
    test(name, () => assertReported(log, `src/posts/${name}.md:${line}`, pattern));
  }
  test("it fails, shows no stack trace, and leaves the last good site", () => {
    assert.equal(ok, false);
    assert.equal(log.match(/mistakes to fix/g).length, 1);
    assert.match(log, /19 mistakes to fix\. Nothing was published\.\n$/);
    assert.doesNotMatch(log, /\bat .*:\d+:\d+|stack/);
    assert.deepEqual(site.snapshot(), before);
  });
});

test("warnings let a build pass, and fail npm run check", async () => {
  const lines = [
    "![](dot.svg)",
    "[a](/nowhere/)",
    "[b](/about/#nothing)",
    "[c](draft.md)",
    "Say {{ name }} or {% maybe, or {#this}.",
    "<script>alert(1)</script>",
    '<script src="https://example.org/a.js"></script>',
    '<button onclick="go()">Go</button>',
    '<script type="module" src="d.ts"></script>',
    '<script type="module" src="x.js"></script>',
    '<link rel="stylesheet" href="x.css">',
    "![a](Screen Shot 1.png)",
    "[the docs][doc]",
    "> [!NOTES]",
    '<script src="fine.js"></script> <link rel="stylesheet" href="fine.css"> a[i][jk] \\[no][link] [^1] <script data-allow>go()</script> <script src="https://allowed.example/a.js"></script> {{ site.title }} {% raw %}{{ raw }}{% endraw %}',
    "[^1]: A note.",
    "```foolang\nx // [sh! ++\n```",
    "```js\na\n\nProse\n\n```js\nb\n```",
    "```js\na\n\nProse",
  ];
  const site = await blog(
    {
      "src/posts/a.md": post(lines.join("\n\n")),
      "src/posts/d.ts": "",
      "src/posts/x.js": 'import { a } from "./y.js";',
      "src/posts/x.css": "a { background: url(bg.jpg) }",
      "src/posts/fine.js": 'import "https://allowed.example/a.js"; // import "./no.js"',
      "src/posts/fine.css":
        'a { fill: url(#a); background: url("data:,url(b)"), url(/favicon.svg) }',
      "src/posts/dot.svg": "<svg/>",
      "src/posts/draft.md": post("", { draft: true }),
    },
    {
      allowedOrigins: { scripts: ["https://allowed.example"], connections: [] },
      footer: [{ text: "Gone", url: "/gone/" }],
    },
  ).build();
  const patterns = [
    /alt text/,
    /nowhere/,
    /#nothing/,
    /draft\.md.*is a draft/,
    /\{\{ name \}\}/,
    /inline script/,
    /"https:\/\/example.org"/,
    /onclick/,
    /"d\.ts".*rollup/,
    /"x\.js".*rollup/,
    /"x\.css".*rollup/,
    /has a space/,
    /no line defines/,
    /no alert/,
  ];
  patterns.forEach((pattern, index) =>
    assertReported(site.log, `src/posts/a.md:${6 + 2 * index}`, pattern),
  );
  assert.doesNotMatch(site.log, /a\.md:34/);
  assertReported(site.log, "src/posts/a.md:38", /foolang/);
  assertReported(site.log, "src/posts/a.md:39", /End it with \]/);
  assertReported(site.log, "src/posts/a.md:42", /runs on/);
  assertReported(site.log, "src/posts/a.md:51", /never closed/);
  assert.match(site.log, /site\.ts:\d+: The link "\/gone\/"/);
  assert.match(
    site.read("/posts/a/"),
    /Say \{\{ name \}\} or \{% maybe, or \{#this\}\.[^]*Test blog \{\{ raw \}\}/,
  );
  assert.equal(site.has("/posts/draft.md"), false);

  const { ok, log } = await site.command("check");
  assert.equal(ok, false);
  assertReported(log, "src/posts/a.md:8", /nowhere/);
});

test("what other generators leave behind works, or is named", async () => {
  const leftovers = [
    "{{< figure src=a >}}",
    "{{ site.titel }}",
    "{{ site['author'] }}",
    "A Vec<String>",
    "{: .tip }",
    "import A from 'a'",
    '<Video id="a" />',
  ];
  const site = await blog({
    "src/posts/posts.11tydata.json": JSON.stringify({
      permalink: "/{{ date.slice(0, 10) | replace('-', '/') }}/{{ slug }}.html",
    }),
    "src/posts/a.md": post(leftovers.join("\n\n")),
    "src/posts/b.md": post(
      '[a]({{ site.url }}{{ site.baseurl }}/assets/a.txt) [b]({{ "about/" | relative_url }}) {% comment %}SECRET{% endcomment %}',
    ),
    "src/posts/c.html": post(""),
    "assets/a.txt": "found",
  }).build();
  leftovers.forEach((_, index) =>
    assertReported(
      site.log,
      `src/posts/a.md:${6 + 2 * index}`,
      [/figure/, /titel/, /author/, /<String/, /Kramdown/, /MDX/, /MDX/][index],
    ),
  );
  assertReported(site.log, "src/posts/c.html:1", /left out/);
  assert.match(
    site.read("/2024/03/05/b.html"),
    /<p><a href="\/assets\/a.txt">a<\/a> <a href="\/about\/">b<\/a><\/p>/,
  );
  assert.equal(site.read("/assets/a.txt"), "found");
});

test("a clash with one of the blog's own pages names both files", async () => {
  const { log } = await blog({ "src/posts/a.md": post("", { permalink: "/archive/" }) }).tryBuild();
  assertReported(log, "src/posts/a.md:4", /src\/archive\.njk/);
  assert.doesNotMatch(log, /stack/);
});

test("mistakes in site.ts are reported with their lines", async () => {
  const { ok, log } = await blog(
    {},
    { url: "example.com", postsPerPage: 0, titel: "x" },
  ).tryBuild();
  assert.equal(ok, false);
  assertReported(log, "src/_data/site.ts:9", /"url".*whole address/);
  assert.match(log, /"postsPerPage".*1 or more[^]*"titel".*"title"/);
  assert.doesNotMatch(log, /stack/);
});

test("many warnings of one kind are cut short", () => {
  const warnings = Array.from({ length: 100 }, (_, line) => ({
    file: "a.md",
    line,
    message: `The link "${line}" is broken.`,
  }));
  const lines = formatGrouped([...warnings, { file: "b.md", line: 1, message: "Another kind." }]);
  assert.deepEqual(lines.slice(4), [
    'a.md:4: The link "4" is broken.',
    '  …and 95 more of this kind. "npm run check" lists them all.',
    "b.md:1: Another kind.",
  ]);
});
