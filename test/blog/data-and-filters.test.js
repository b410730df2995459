// Dates, data files, filters and bundles, where Eleventy's ways meet the blog's.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { parseHTML } from "linkedom";
import { all, assertReported, attribute, blog, post, withPlugin } from "../support/site.js";

const page = (frontMatter, body = "") => `---\n${frontMatter}\n---\n${body}`;

describe("a blog with plugins and data of its own", async () => {
  const site = withPlugin(
    blog(
      {
        "src/modified.njk": page("date: Last Modified", "{{ date }}"),
        "src/day.njk": page("date: 2024-03-05"),
        "src/words.njk": page("updated: 5 March 2024"),
        "src/vague.njk": page("updated: last spring"),
        "src/posts/late.md": post("A[^n] and again[^n], [up](#part).\n\n## Part\n\n[^n]: Note.", {
          date: "2024-03-05 23:30 -0800",
          updated: "2024-03-06",
        }),
        "src/posts/bundle.md": post(
          `{% js %}console.log(1){% endjs %}\n\n<script src="{% getBundleFileUrl 'js' %}"></script>`,
        ),
        "src/posts/late.yaml": "title: Only a file beside the post",
        "src/_data/projects.yaml": "- name: One\n- name: Two",
        "src/_data/deep/more.toml": 'word = "toml"',
        "src/_data/own.yml": "- raw",
        "src/_data/own.js": 'export default ["made from own.yml"];',
        "src/_data/table.csv": "a,b",
        "src/data.11tydata.yml": "local: yml",
        "src/data.njk": `{{ projects | join(" ", "name") }}|{{ deep.more.word }}|{{ local }}|{{ own }}`,
        "src/filters.njk": `{{ "/a/" | absoluteUrl("https://example.org/b/") }} {{ "x" | my_fill }}`,
      },
      { url: "https://example.com/notes/" },
    ),
    `async (eleventy) => {
      eleventy.addPlugin((await import("rss-plugin-2")).default);
      eleventy.addBundle("js", { toFileDirectory: "bundles" });
      eleventy.addFilter("formatDate", () => "THEIRS");
      eleventy.addPlugin((inner) => inner.addAsyncFilter("pageUrl", async () => "THEIRS"));
      eleventy.namespace("my_", () => eleventy.addPlugin((inner) => inner.addFilter("fill", () => "mine")));
    }`,
  );
  await site.install("rss-plugin-2").build();
  const { items } = JSON.parse(site.read("/feed.json"));
  const late = items.find(({ url }) => url.endsWith("/late/"));

  test("each lastmod in the sitemap is a date, and the page keeps what was typed", () => {
    const lastmodOf = (name) =>
      new RegExp(`/${name}/</loc>(?:<lastmod>(.*?)<)?`).exec(site.read("/sitemap.xml"))[1];
    assert.match(lastmodOf("modified"), /^\d{4}-\d\d-\d\dT[\d:]+Z$/);
    assert.equal(lastmodOf("day"), "2024-03-05T00:00:00Z");
    assert.equal(lastmodOf("words"), "2024-03-05");
    assert.equal(lastmodOf("vague"), undefined);
    assert.equal(lastmodOf("late"), "2024-03-06");
    assert.equal(site.read("/modified/"), "Last Modified");
  });

  test("a post is never updated before it is published", () => {
    const published = "2024-03-05T23:30:00-08:00";
    assert.deepEqual([late.date_published, late.date_modified], [published, published]);
    assert.ok(site.read("/feed.xml").includes(`<updated>${published}</updated>`));
    assert.ok(site.read("/posts/late/").includes(`"dateModified":"${published}"`));
  });

  test("a footnote's links stay in the feed's entry", () => {
    const { document } = parseHTML(`<body>${late.content_html}</body>`);
    const links = all(document, ".footnote-ref a, .footnote-backref", attribute("href"));
    assert.deepEqual(links, ["#fn1", "#fn1", "#fnref1", "#fnref1:1"]);
    for (const link of links) assert.ok(document.getElementById(link.slice(1)), link);
    assert.match(late.content_html, /href="https:\/\/example\.com\/notes\/posts\/late\/#part">up/);
  });

  test("a post can load a bundle's file", () => {
    const src = site.page("/posts/bundle/").querySelector("[src*=bundles]").getAttribute("src");
    assert.equal(site.read(src.replace(/^\/notes/, "")), "console.log(1)");
    assert.match(src, /^\/notes\/bundles\//);
    assert.doesNotMatch(site.log, /bundle\.md/);
  });

  test("our filter and that of the RSS plugin's version 2 both work", () => {
    assert.match(site.read("/robots.txt"), /Sitemap: https:\/\/example\.com\/notes\/sitemap\.xml/);
    assert.match(site.read("/filters/"), /^https:\/\/example\.org\/a\/ /);
    assert.doesNotMatch(site.log, /absoluteUrl/);
  });

  test("another filter with one of our names is warned of, and a namespace keeps both", () => {
    assert.doesNotMatch(site.read("/posts/late/"), /THEIRS/);
    assert.match(site.log, /\.eleventy\.ts:\d+: The blog has a filter "(formatDate|pageUrl)"/);
    assert.match(site.read("/filters/"), / mine$/);
    assert.doesNotMatch(site.log, /"fill"/);
  });

  test("data may be YAML or TOML, and another format is warned of", () => {
    assert.equal(site.read("/data/"), "One Two|toml|yml|made from own.yml");
    assert.equal(late.title, "A post");
    assertReported(site.log, "src/_data/table.csv:1", /no data from a \.csv file/);
  });

  test("a mistake in a data file gets its line", async () => {
    site.write({ "src/_data/bad.yaml": "a: 1\na: 2", "src/_data/worse.toml": "a = 1\n\nb =" });
    const { ok, log } = await site.tryBuild();
    assert.equal(ok, false);
    assertReported(log, "src/_data/bad.yaml:2", /cannot be read\. Map keys must be unique\.$/);
    assertReported(log, "src/_data/worse.toml:3", /cannot be read/);
  });
});
