// The kit, as a writer's own plugin uses it.
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { openPage, needsBrowser, serve } from "../support/browser.js";
import { all, assertReported, blog, fence, post, withPlugin } from "../support/site.js";

/** The blocks of docs/extending.md that have a title, by that title. */
const PRINTED = Object.fromEntries(
  Array.from(
    fs
      .readFileSync("docs/extending.md", "utf8")
      .matchAll(/^(`{3,})\w+ title="(.+)"\n([^]*?)^\1$/gm),
    ([, , title, code]) => [title, code],
  ),
);

describe("the manual's example, as printed", async () => {
  const { ".eleventy.ts": twoLines, ...files } = PRINTED;
  const [importLine, pluginLine] = twoLines.split("\n").filter((line) => /^\s*\w/.test(line));
  const config = fs.readFileSync(".eleventy.ts", "utf8");
  const site = await blog(
    {
      ...files,
      ".eleventy.ts": `${importLine}\n${config.replace("  return {", `${pluginLine}\n$&`)}`,
      "src/posts/wrong.md": post(fence("palette", "#fff Fine <b>\nblue Sky")),
    },
    { url: "https://example.com/notes/" },
  ).build();

  test("renders its fence, with the writer's text as text", () => {
    assert.deepEqual(all(site.page("/posts/colours/"), ".palette li code"), ["#ff8a5c", "#17140f"]);
    assert.match(site.read("/posts/wrong/"), /Fine &lt;b&gt;/);
  });

  test("warns at the line", () => {
    assertReported(site.log, "wrong.md:8", /"blue" is not a colour/);
    assert.match(site.log, /with 1 warning\./);
  });

  test("adds nothing to other pages", () => assert.doesNotMatch(site.read("/about/"), /palette/));

  test("type-checks", async () => {
    site.write({ "tsconfig.json": '{ "extends": "./whole.json", "include": ["plugins"] }' });
    site.write({ "whole.json": fs.readFileSync("tsconfig.json") });
    assert.deepEqual(await site.command("types"), { ok: true, log: "" });
  });

  test("has its style and script in a browser", needsBrowser, async (context) => {
    const page = await openPage(context, `${await serve(site, "/notes")}/posts/colours/`);
    const list = page.locator(".palette");
    assert.equal(await list.evaluate((element) => getComputedStyle(element).display), "flex");
    await page.locator(".palette button").first().click();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "#ff8a5c");
    assert.deepEqual(page.faults, []);
  });
});

const OWN_PLUGIN = `async (eleventy) => {
  const { definePlugin } = await import("./lib/plugin.ts");
  eleventy.addPlugin(definePlugin({ name: "own", setup(kit) {
    const cache = kit.openCache({ files: ["own.js"] });
    kit.addContainer("side-note", {
      open: ({ title, tokens }) => \`<aside data-fences="\${tokens.filter(({ type }) => type === "fence").length}"><b>\${title}</b>\`,
      close: ({ data }) => \`<i>\${data.title}</i></aside>\`,
    });
    kit.addAnnotator("first", (code) => code.trimEnd().split("\\n").map((text, origin) => (
      { text, origin, spans: [{ start: 0, end: 1, attributes: { class: "first" } }] }
    )));
    kit.eleventy.addAsyncShortcode("slow", () => cache.get("a", () => (console.log("Worked"), "slow")));
    kit.eleventy.addAsyncShortcode("file", async (file) => {
      const { url, refusal } = await kit.publishFile(file);
      return url ?? refusal;
    });
  } }));
}`;

describe("containers, the cache and files", async () => {
  const site = withPlugin(
    blog({
      ".env": "secret",
      "assets/a.csv": "1,2",
      "src/own.njk": '{% slow %}\n{% file "assets/a.csv" %}\n{% file ".env" %}',
      "src/posts/a.md": post(`::: side-note *Vec*<T>\n\n${fence("text", ":::")}\n:::\n\nAfter`),
      "src/posts/annotated.md": post(fence("js first {2}", "one();\ntwo();") + fence("js", "x();")),
      "src/posts/group.md": post(
        `::: code-group\n\n${fence("md", "::: note\na\n:::\n:::")}\n${fence('mermaid title="Flow"', "flowchart LR\nA --> B")}\n:::`,
      ),
    }),
    OWN_PLUGIN,
  );
  const { log } = await site.build({ CHECK_ONLY: "false", WARNINGS_ARE_ERRORS: "true" });

  test("a container gets its title, its tokens and the page's data", () => {
    const aside = site.page("/posts/a/").querySelector("aside");
    assert.equal(aside.querySelector("b").innerHTML, "<em>Vec</em>&lt;T&gt;");
    assert.equal(aside.dataset.fences, "1");
    assert.deepEqual(all(aside, "pre, i"), [":::", "A post"]);
  });

  test("a code group shows colons as typed, and gives a diagram a tab", () => {
    const group = site.page("/posts/group/").querySelector(".code-group");
    assert.deepEqual(all(group, ".code-tab"), ["md", "Flow"]);
    assert.deepEqual(all(group, ".shiki"), ["::: note\na\n:::\n:::"]);
    assert.ok(group.querySelector(".code-tab + .code-block > .diagram"));
    assert.doesNotMatch(log, /warning/i);
  });

  test("an annotator wraps code in the blocks that have its flag", () => {
    const page = site.page("/posts/annotated/");
    assert.deepEqual(all(page, ".first"), ["o", "t"]);
    assert.deepEqual(all(page, ".sh--highlight .first"), ["t"]);
  });

  test("a file is published, or refused", () => {
    const [, url, refusal] = site.read("/own/").split("\n");
    assert.equal(site.read(url), "1,2");
    assert.match(refusal, /^is a hidden file/);
  });

  test("the cache spares the work until its inputs change", async () => {
    assert.match(log, /Worked/);
    assert.doesNotMatch((await site.build()).log, /Worked/);
    fs.appendFileSync(site.at("own.js"), "\n");
    assert.match((await site.build()).log, /Worked/);
    assert.equal(fs.readdirSync(site.at(".cache/own")).length, 1);
  });
});

test("no problem is lost, wherever it is reported from", async () => {
  const call = (name, from) => `import { report } from "${from}/lib/report/problems.ts";
    const say = () => report({ severity: "error", file: "${name}", line: 7, message: "Seen" });`;
  const config = fs.readFileSync(".eleventy.ts", "utf8");
  const site = blog({
    ".eleventy.ts": `${call("config", ".")}\n${config.replace("  return {", "say();\n$&")}`,
    "src/a.11ty.ts": `${call("template", "..")}\nexport const render = () => (say(), "");`,
    "src/_data/b.ts": `${call("data", "../..")}\nexport default () => (say(), 1);`,
  });
  const { ok, log } = await site.tryBuild();
  assert.equal(ok, false);
  for (const name of ["config", "template", "data"]) assertReported(log, `${name}:7`, /Seen/);

  const crashed = await site.write({ "src/crash.njk": "{{ nothing() }}" }).tryBuild();
  assertReported(crashed.log, "config:7", /Seen/);
});
