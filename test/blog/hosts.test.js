// Addresses, and what hosts make of them.
import assert from "node:assert/strict";
import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { describe, test } from "node:test";
import { promisify } from "node:util";
import { parse } from "yaml";
import { hashedUrl } from "../../lib/shared/files.ts";
import { safeName } from "../../lib/shared/files.ts";
import { assertReported, blog, post } from "../support/site.js";

const MANUAL = "docs/deploying.md";
const canRunManual = fs.existsSync(MANUAL) && spawnSync("sh", ["-c", "curl -V"]).status === 0;

/** The steps of the manual's workflow that has this name. */
const stepsOf = (name) =>
  Array.from(fs.readFileSync(MANUAL, "utf8").matchAll(/^```yaml\n([^]*?)^```/gm))
    .map(([, text]) => parse(text))
    .find((workflow) => workflow.name === name).jobs.deploy.steps;

test("the manual's upload to Pages keeps dot files", { skip: !canRunManual }, () => {
  const upload = stepsOf("Pages").find(({ uses }) => uses?.includes("upload-pages-artifact"));
  assert.equal(upload.with["include-hidden-files"], true);
});

describe("a site that hosts can serve", async () => {
  const site = await blog(
    {
      "src/posts/x.md": post("## Part", {
        aliases: "[/old.html, /old.html/, /old/, /posts/x.html, /Posts/X/, /posts/x/, /c++/]",
      }),
      "src/posts/y.md": post(
        "[a](/old/#part) [b](/posts/x.html#part) [c](/notes/old.html#part) [d](c%23/why%23.txt)\n\n[e](/old/#none)\n\n[f](/About/)",
      ),
      "src/posts/c#/why#.txt": "Because.",
    },
    { url: "https://new.example/notes/", feedIdBase: "https://old.example/blog" },
  ).build();

  test("an alias with and without a slash redirects, by rule and by page", () => {
    assert.deepEqual(site.read("/_redirects").split("\n"), [
      "/notes/old.html /notes/posts/x/ 301!",
      "/notes/old.html/ /notes/posts/x/ 301!",
      "/notes/old/ /notes/posts/x/ 301!",
      "/notes/posts/x.html /notes/posts/x/ 301",
      "/notes/c%2B%2B/ /notes/posts/x/ 301!",
      "/notes/c++/ /notes/posts/x/ 301!",
    ]);
    for (const url of ["/old.html/", "/old/", "/c++/"])
      assert.match(site.read(url), /content="0; url=\/notes\/posts\/x\/"/);
  });

  test("an alias that only respells its post gets no page that could hide it", () => {
    assert.deepEqual(
      site.files().filter((name) => /^posts\/x/i.test(name)),
      ["posts/x/index.html"],
    );
    assert.match(site.read("/posts/x/"), /<h2 id="part"/);
  });

  test("a link to an alias is checked against the post", () => {
    assert.doesNotMatch(site.log, /y\.md:6/);
    assertReported(site.log, "src/posts/y.md:8", /names an id/);
    assertReported(site.log, "src/posts/y.md:10", /It is spelled "\/about\/"/);
  });

  test("a file with # or ? in its name gets a safe one", () => {
    const href = site.page("/posts/y/").querySelector("a[href$=txt]").getAttribute("href");
    assert.equal(site.read(href.replace("/notes", "")), "Because.");
    assert.doesNotMatch(site.files().join(), /[#?]/);
    assert.deepEqual(["a#", "a?"].map(safeName), ["a~23", "a~3f"]);
    assert.match(hashedUrl("css", "a?.b#c", ""), /^[\w/.-]+$/);
  });

  test("the daily workflow deploys only when a post is due", { skip: !canRunManual }, async () => {
    const feed = site.read("/feed.xml");
    let [live, deploys] = [feed, 0];
    const server = http.createServer(({ method }, response) => {
      if (method === "POST") deploys++;
      response.writeHead(live ? 200 : 500).end(live);
    });
    await once(server.listen(0, "127.0.0.1").unref(), "listening");
    const address = `http://127.0.0.1:${server.address().port}/`;
    const run = () =>
      promisify(execFile)("sh", ["-ec", stepsOf("Posts that fall due").at(-1).run], {
        cwd: site.at(""),
        env: { PATH: process.env.PATH, FEED: address, HOOK: address },
      });
    await run();
    assert.equal(deploys, 0);
    live = "";
    await assert.rejects(run);
    live = feed.replaceAll("2024-03-05", "2024-03-01");
    await run();
    assert.equal(deploys, 1);
  });

  test("feedIdBase pins the feeds' ids, and their links follow the blog", () => {
    const { items } = JSON.parse(site.read("/feed.json"));
    const { id, url } = items.find((item) => item.url.endsWith("/x/"));
    assert.equal(id, "https://old.example/blog/posts/x/");
    assert.equal(url, "https://new.example/notes/posts/x/");
    assert.deepEqual(site.read("/feed.xml").match(/(?<=<id>)[^<]+/g), [
      "https://old.example/blog/",
      ...items.map((item) => item.id),
    ]);
  });
});

describe("what a host would refuse or hide is an error", async () => {
  const table = {
    case: [post("", { aliases: "/Posts/Good/" }), 4, /taken by \/posts\/good\//],
    html: [post("", { aliases: "/posts/good.html" }), 4, /taken by \/posts\/good\//],
    twice: [post("", { aliases: "/Shared/" }), 4, /taken by an alias of \/posts\/good\//],
  };
  const posts = Object.entries(table).map(([name, [text]]) => [`src/posts/${name}.md`, text]);
  const { ok, log } = await blog({
    ...Object.fromEntries(posts),
    "src/posts/good.md": post("", { aliases: "/shared/" }),
    "public/c#.txt": "",
    "src/odd.njk": '---\npermalink: "/a#b.txt"\n---\n',
  }).tryBuild();

  test("the build fails", () => assert.equal(ok, false));
  test("a name that Netlify refuses", () => {
    assertReported(log, "public/c#.txt:1", /Take the # or \? out/);
    assert.match(log, /odd\.njk:\d: .*a#b\.txt/);
  });
  for (const [name, [, line, pattern]] of Object.entries(table))
    test(name, () => assertReported(log, `src/posts/${name}.md:${line}`, pattern));
});
