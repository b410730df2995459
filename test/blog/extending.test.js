// What a writer adds by Eleventy's manual, where it meets this blog's own parts.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, test } from "node:test";
import sharp from "sharp";
import { all, assertReported, attribute, blog, post, withPlugin } from "../support/site.js";

const picture = await sharp({ create: { width: 40, height: 20, channels: 3, background: "teal" } })
  .png()
  .toBuffer();

describe("a blog with additions, under --pathprefix", async () => {
  const site = blog(
    {
      "src/_data/more.ts":
        "const n: number = 7; export default ({ site }) => ({ n, of: site.title });",
      "src/page.11ty.ts":
        "export const render = (data: { more: { n: number; of: string } }): string => `${data.more.n} ${data.more.of}`;",
      "src/own.njk":
        "{{ site.author.photo }} {{ site.footer[0].rel }} {{ site.giscus.repo }} {{ site.navigation.length }} {% for item in collections.odd %}{{ item.url }} {% endfor %}",
      "src/pictures.njk":
        '<img src="/assets/me.png" alt="Me"> {% image "assets/me.png" %} {% card %}\n<a href="/nowhere/">a</a>',
      "_includes/framed.njk": '<a href="/about/">a</a>\n<a href="/gone/">b</a>{{ content | safe }}',
      "assets/me.png": picture,
      "src/posts/data.md": "Text",
      "src/posts/data.11tydata.ts":
        'export default { title: "From `data`" as string, date: new Date("2024-01-02") };',
      "src/posts/computed.md":
        "---\nday: 3\neleventyComputed:\n  title: Day {{ day }}\n  date: '{{ day }} May 2024'\n---\nText",
      "src/posts/js.md":
        '---js\nconst title = "JS", date = new Date("2024-01-01T10:00Z"), aliases = "/older/";\n---\nText',
      "src/posts/git.md": post("Text", { date: "git Last Modified", layout: "framed" }),
      "src/posts/wide.md": Buffer.from(`\uFEFF${post("Wide", { tags: "odd" })}`, "utf16le"),
      "src/posts/toml.md":
        '+++\ntitle = "T"\ndate = 2024-03-06\n[taxonomies]\ntags = ["odd"]\n+++\n\n---\n\n[a](/missing/)',
      ".eleventyignore": "src/posts/private/\n**/*.secret.md",
      "src/posts/private/a.md": '+++\ntitle = "A"\ndate = 2024-03-06\ntags = ["odd"]\n+++',
      "src/posts/b.secret.md": '+++\ntitle = "B"\ndate = 2024-03-06\ntags = ["odd"]\n+++',
      "src/posts/demo/index.md": post("Text"),
      "src/posts/demo/demo.ts": "document.title = 'for the browser';",
      "src/posts/2020-01-01-paged.md":
        "---\ntitle: Paged\npagination: { data: n, size: 1, alias: part }\nn: [First, Second]\n---\n{{ part }}",
      "src/posts/UP.MD": post("Loud"),
      "src/posts/html.md": post("<p>Plain *{{ title }}*</p>", {
        templateEngineOverride: "njk",
        aliases: "/plain/",
      }),
      "src/posts/off.md": post("*Typed*", { templateEngineOverride: false }),
      "src/posts/x.md": post("English"),
      "src/posts/de/x.md": post("Deutsch"),
      "src/posts/de/alone.md": post("Allein"),
      "src/posts/2023/notes.md": post("Older", { date: "2023-01-01" }),
      "src/posts/2024/notes.md": post("Newer"),
      "src/posts/fr/y.md": post("Bas"),
      "src/posts/es/y.md": post("Alto"),
      "src/posts/es/es.json": '{ "permalink": "/es/{{ slug }}/" }',
      "src/posts/post.mdx": "# A post",
      "src/posts/tex.md": post("One\n\n\\\\(\\frac{{1}}{2}\\\\)"),
    },
    {
      author: { name: "A", photo: "me.png" },
      footer: [{ text: "a", url: "/", rel: "me" }],
      giscus: { repo: "r" },
    },
  );
  site.install("@11ty/eleventy-img");
  withPlugin(
    site,
    `async (eleventy) => {
      const { default: Image } = await import("@11ty/eleventy-img");
      eleventy.addShortcode("image", async (file) =>
        Image(file, { formats: ["webp"], outputDir: "_site/img/", returnType: "html", htmlOptions: { imgAttributes: { alt: "Own" } } }));
      eleventy.addShortcode("card", () => '<img src="/assets/me.png" alt="Card">');
    }`,
  );
  const git = (command) =>
    execFileSync("git", command.split(" "), { cwd: site.at(""), stdio: "pipe" });
  git("init -q");
  git("add src");
  git("-c user.name=a -c user.email=a@example.com -c commit.gpgsign=false commit -qm a");
  // This is all that marks a clone as shallow.
  site.write({ ".git/shallow": git("rev-parse HEAD") });
  await site.build({}, "--pathprefix=/notes/");
  const heading = (url) => site.page(url).querySelector("header.page-header");

  test("data files and templates may be TypeScript", () =>
    assert.equal(site.read("/page/"), "7 Test blog"));

  test("settings of the writer's own reach the templates, and odd files that are not ignored their collections", () =>
    assert.equal(site.read("/own/"), "me.png me r 4 /posts/wide/ /posts/toml/ "));

  test("a title and a date may come from anywhere in the cascade", () => {
    const table = {
      data: ["From <code>data</code>", "2024-01-02"],
      computed: ["Day 3", "2024-05-03"],
      js: ["JS", "2024-01-01T10:00:00Z"],
    };
    for (const [name, expected] of Object.entries(table)) {
      const header = heading(`/posts/${name}/`);
      assert.deepEqual(
        [header.querySelector("h1").innerHTML, ...all(header, "time", attribute("datetime"))],
        expected,
      );
    }
    assert.deepEqual(all(site.page("/"), ".post-list a", attribute("href")).slice(0, 2), [
      "/notes/posts/git/",
      "/notes/posts/computed/",
    ]);
    assert.ok(site.has("/older/"));
  });

  test("code in a title is plain where HTML cannot be", () => {
    const page = site.page("/posts/data/");
    const { headline, datePublished } = JSON.parse(
      page.querySelector('[type="application/ld+json"]').textContent,
    );
    assert.deepEqual(
      [page.title, headline, datePublished],
      ["From data · Test blog", "From data", "2024-01-02T00:00:00+00:00"],
    );
    assert.match(site.read("/archive/"), /From <code>data<\/code>/);
    assert.match(site.read("/feed.json"), /"From data"/);
  });

  test("folders tell posts of one name apart, and a URL that is not contested stays short", () => {
    const table = {
      x: "English",
      "de/x": "Deutsch",
      alone: "Allein",
      notes: "Older",
      "2024/notes": "Newer",
      y: "Bas",
      UP: "Loud",
      paged: "First",
      "paged/1": "Second",
    };
    for (const [name, text] of Object.entries(table))
      assert.match(site.read(`/posts/${name}/`), new RegExp(`<p>${text}`));
    assert.match(site.read("/es/y/"), /Alto/);
  });

  test("a post without Markdown is still a post", () => {
    assert.match(site.read("/posts/html/"), /1 min read[^]*<p>Plain \*A post\*<\/p>/);
    assert.ok(site.has("/plain/"));
  });

  test("pictures show in a template, from a shortcode, and from eleventy-img", () => {
    const images = all(site.page("/pictures/"), "img", attribute("src"));
    assert.equal(images.length, 3);
    assert.match(images[1], /^\/notes\/img\/.*\.webp$/);
    for (const url of images) assert.ok(url.startsWith("/notes/") && site.has(url.slice(6)), url);
    assert.match(site.read("/posts/git/"), /href="\/notes\/about\/"/);
  });

  test("each warning has its own file, line and cause", () => {
    const table = {
      "src/pictures.njk:2": /nowhere/,
      "_includes/framed.njk:2": /gone/,
      "src/posts/git.md:3": /shallow/,
      "src/posts/toml.md:10": /missing/,
      "src/posts/post.mdx:1": /MDX is not read/,
      "src/posts/off.md:4": /Without "md"/,
      "src/posts/tex.md:8": /TeX/,
    };
    for (const [place, pattern] of Object.entries(table)) assertReported(site.log, place, pattern);
    assert.match(site.log, /with 7 warnings/);
  });
});

test("mistakes after the cascade name their source, and come after the warnings", async () => {
  const { ok, log } = await blog({
    "src/posts/a.md": post("[a](/nowhere/)", { date: undefined }),
    "src/posts/a.11tydata.json": '{\n  "date": "2024-04-31"\n}',
    "src/posts/b.md": post("", { eleventyComputed: "{ draft: true }" }),
    "src/posts/c.md": post('One\n\n{% include a.html b="c" %}'),
    "src/posts/d.md": post("One\n\n{% for i in range(0, 1000000000) %}{{ i }}{% endfor %}"),
    "src/posts/e.md": post("[a](/nowhere/)"),
    "src/posts/old/f.md": post("", { date: "2020-01-01" }),
    "src/posts/f.md": post(""),
  }).command("check");
  assert.equal(ok, false);
  const [warnings, errors] = log.split("Errors:");
  assertReported(warnings, "src/posts/e.md:6", /nowhere/);
  assertReported(warnings, "src/posts/old/f.md:1", /takes the URL \/posts\/f\//);
  assertReported(errors, "src/posts/a.11tydata.json:2", /April 2024 has 30 days/);
  assertReported(errors, "src/posts/b.md:4", /too late/);
  assertReported(errors, "src/posts/c.md:8", /Jekyll/);
  assertReported(errors, "src/posts/d.md:8", /range\(\) makes at most 100,000/);
  assert.doesNotMatch(errors, /nowhere/);
});

test("eleventy-img's transform plugin takes over the pictures", async () => {
  const site = await withPlugin(
    blog({ "src/posts/a/index.md": post("![A](a.png)"), "src/posts/a/a.png": picture }),
    `async (eleventy) => eleventy.addPlugin((await import("@11ty/eleventy-img")).eleventyImageTransformPlugin)`,
  )
    .install("@11ty/eleventy-img")
    .build();
  const urls = all(
    site.page("/posts/a/"),
    "img, source",
    (tag) => (tag.getAttribute("src") ?? tag.getAttribute("srcset")).split(" ")[0],
  );
  assert.match(urls.join(), /\.webp,.*\.jpeg$/);
  assert.ok(urls.every(site.has), urls.join());
  assert.doesNotMatch(site.log, /warning/i);
});

test("ordinary calls to Eleventy type-check, and a misspelt one does not", async () => {
  const site = blog({
    "calls.ts": `import { RenderPlugin } from "@11ty/eleventy";
      import type { Eleventy } from "./lib/shared/eleventy.ts";
      export default (eleventy: Eleventy) => {
        eleventy.addPairedShortcode("a", (body, kind = "note") => body + kind);
        eleventy.addAsyncShortcode("b", async function (n: number) { return \`\${this.page.url}\${n}\`; });
        eleventy.addNunjucksAsyncFilter("c", (value, done) => done(null, value));
        eleventy.addFilter("d", (date: Date) => date.toISOString());
        eleventy.addNunjucksGlobal("e", 1);
        eleventy.addBundle("css", { toFileDirectory: "bundles" });
        eleventy.addPlugin(RenderPlugin);
        eleventy.addPlugin((inner) => inner.addWatchTarget("css"), { immediate: true });
        eleventy.addPassthroughCopy("fonts");
        eleventy.addPassthroughCopy({ a: "b" }, { expand: true });
        eleventy.addCollection("f", (api) => api.getFilteredByTag("f").filter((item) => item.data.title));
        eleventy.addPreprocessor("g", "md", (data, content) => (data.draft ? false : content));
        eleventy.addTransform("h", function (content) { return this.page.outputPath ? content.trim() : content; });
        eleventy.addTemplate("i.md", "# I", { layout: "page.njk" });
        eleventy.addDataExtension("txt", (text) => text.split("\\n"));
        eleventy.addExtension("scss", { outputFileExtension: "css", compile: async (text: string) => () => text });
        eleventy.addGlobalData("j", () => 1);
        eleventy.addLayoutAlias("k", "page.njk");
        eleventy.amendLibrary("md", (markdown) => markdown.enable("code"));
        eleventy.setServerOptions({ port: 3000, headers: { a: "b" } });
        eleventy.setFrontMatterParsingOptions({ excerpt: true });
        eleventy.setNunjucksEnvironmentOptions({ trimBlocks: true });
        eleventy.ignores.add("README.md");
        eleventy.watchIgnores.add("README.md");
        eleventy.getFilter("slugify")("A b");
        eleventy.on("eleventy.after", async ({ dir, results }) => console.log(dir.output, results[0]?.url));
        eleventy.addShortcod("l", () => "");
      };`,
    "tsconfig.json": JSON.stringify({
      ...JSON.parse(fs.readFileSync("tsconfig.json", "utf8").replace(/^\s*\/\/.*$/gm, "")),
      include: ["calls.ts"],
    }),
  });
  const { log } = await site.run(["node_modules/typescript/bin/tsc"]);
  assert.match(
    log,
    /^calls\.ts\(\d+,\d+\): error TS\d+: Property 'addShortcod' does not exist.*\n$/,
  );
});
