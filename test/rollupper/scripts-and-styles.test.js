import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { all, assertReported, attribute, blog, fence, post } from "../support/site.js";

const scriptsOf = (site, url) => all(site.page(url), "script[src]", attribute("src"));

describe("a site under /notes/", async () => {
  const tag = '{% rollup "assets/a.js" %}';
  const entry = 'import { data } from "./data.ts";\nconsole.log(data);';
  const site = await blog(
    {
      "assets/a.js":
        'import { used } from "./shared.js";\nimport data from "./data.json";\nused(data.answer);\nimport("./late.js");',
      "assets/b.ts":
        'import { used } from "./shared.js";\nimport esm from "esm";\nimport cjs from "cjs";\nused(esm, cjs);',
      "assets/shared.js":
        'export const used = (...all) => console.log("SHARED", all);\nexport const unused = () => "SHAKEN";',
      "assets/data.json": '{ "answer": "FROM_JSON" }',
      "assets/late.js": 'console.log("LATE");',
      "assets/unnamed.js": 'console.log("UNNAMED");',
      "assets/node_modules/esm/package.json": '{ "type": "module", "exports": "./i.js" }',
      "assets/node_modules/esm/i.js": 'export default "FROM_ESM";',
      "assets/node_modules/cjs/index.js": 'module.exports = "FROM_CJS";',
      "css/node_modules/reset/package.json": '{ "style": "r.css" }',
      "css/node_modules/reset/r.css": ".from-package { color: red }",
      "css/dot.svg": "<svg/>",
      "css/main.css":
        '@import "https://example.org/remote.css";\n@import "reset";\na { b { background: url(dot.svg) } }',
      "src/posts/one/index.md": post('{% rollup "./demo.ts" %}'),
      "src/posts/one/demo.ts": entry,
      "src/posts/one/data.ts": 'export const data = "ONE";',
      "src/posts/two/index.md": post('{% rollup "demo.ts", true %}'),
      "src/posts/two/demo.ts": entry,
      "src/posts/two/data.ts": 'export const data = "TWO";',
      "src/posts/twice.md": post(`${tag}\n\n{% rollup "/assets/a.js" | url %}`),
      "src/posts/packages.md": post('{% rollup "assets/b.ts" %}'),
      "src/posts/hidden.md": post(tag, { permalink: false }),
      "src/posts/code.md": post(fence("js", '{% include "assets/late.js" %}')),
      "src/a/b/c.njk": `{% macro m() %}${tag}in macro{% endmacro %}{{ m() }}{% for n in [1, 2] %}${tag} loop{{ n }}{% endfor %} end`,
      "src/laid-out.md": post("", { layout: "own.njk" }),
      "_includes/own.njk": `<body>${tag}after</body>`,
      "src/a-list.md":
        "# All\n\n{% for post in collections.posts %}{{ post.content | safe }}{% endfor %}",
      "src/list.njk":
        "<body>{% for post in collections.posts %}{{ post.content | safe }}{% endfor %}</body>",
    },
    { url: "https://example.com/notes/" },
  ).build();
  const read = (url) => site.read(url.replace(/^\/notes\//, "/"));
  const [a] = scriptsOf(site, "/posts/twice/");

  test("a script named twice, and on many pages, is one tag and one file", () => {
    assert.match(a, /^\/notes\/hashed\/js\/a-[\w-]+\.js$/);
    for (const url of ["/posts/twice/", "/a/b/c/", "/laid-out/"])
      assert.deepEqual(scriptsOf(site, url), [a]);
    assert.equal(site.files().filter((name) => /\/a-.*\.js$/.test(name)).length, 1);
  });

  test("text after the tag is kept in a macro, a loop and a layout", () => {
    assert.match(site.read("/a/b/c/"), /in macro loop1 loop2 end/);
    assert.match(site.read("/laid-out/"), /<\/script>after/);
  });

  test("entries with the same name and bytes each run their own data", () => {
    assert.match(read(scriptsOf(site, "/posts/one/")[0]), /ONE/);
    assert.match(read(scriptsOf(site, "/posts/two/")[0]), /TWO/);
  });

  test("a list that prints a post loads its script, and prose loads none", () => {
    for (const url of ["/list/", "/a-list/"])
      assert.ok(scriptsOf(site, url).includes(scriptsOf(site, "/posts/one/")[0]));
    assert.deepEqual(scriptsOf(site, "/about/"), []);
  });

  test("imports are bundled, tree-shaken, split, minified and mapped", () => {
    assert.match(read(scriptsOf(site, "/posts/packages/")[0]), /FROM_ESM[^]*FROM_CJS/);
    assert.match(read(a), /FROM_JSON.*import\("\.\/late-/);
    const preloads = all(site.page("/posts/twice/"), "[rel=modulepreload]", attribute("href"));
    assert.deepEqual(
      preloads.map((url) => /SHARED/.test(read(url)) && !/SHAKEN/.test(read(url))),
      [true],
    );
    assert.ok(JSON.parse(read(`${a}.map`)).sources.includes("/assets/a.js"));
    assert.ok(!site.files().some((name) => name.includes("unnamed")));
  });

  test("a fence whose body is an include shows that file", () => {
    assert.deepEqual(all(site.page("/posts/code/"), ".line"), ['console.log("LATE");']);
  });

  test("CSS inlines packages, keeps remote imports and copies its pictures", () => {
    const css = read(site.page("/").querySelector("[rel=stylesheet]").getAttribute("href"));
    assert.match(css, /^@import "https:\/\/example.org\/remote.css";\.from-package\{color:red\}/);
    assert.equal(site.read(`/hashed/css/${/dot-\w+\.svg/.exec(css)[0]}`), "<svg/>");
  });

  test("a URL changes when an import does, and only then", async () => {
    const urls = () => ["/posts/one/", "/posts/two/"].flatMap((url) => scriptsOf(site, url));
    const [one, two] = urls();
    await site.write({ "src/posts/one/data.ts": 'export const data = "UNO";' }).build();
    assert.notEqual(urls()[0], one);
    assert.equal(urls()[1], two);
  });
});

test("errors in scripts and styles are reported with their file and line", async () => {
  const { ok, log } = await blog({
    "src/posts/a.md": post('{% rollup "./a.ts" %}\n\n{% rollup "./none.ts" %}'),
    "src/posts/a.ts": '\nimport x from "not-installed";\nconsole.log(x);',
    "css/main.css": '\n\n@import "none.css";\n@import "utilities.css";',
    "css/utilities.css": '\n@import "tailwindcss";',
  }).tryBuild();
  assert.equal(ok, false);
  assertReported(log, "src/posts/a.ts:2", /"not-installed"/);
  assertReported(log, "src/posts/a.md:8", /"\.\/none\.ts"/);
  assertReported(log, "css/utilities.css:2", /needs Tailwind/);
  assertReported(log, "css/main.css:3", /"none\.css"/);
});
