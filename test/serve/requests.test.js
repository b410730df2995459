// What `npm start` answers, apart from pages.
import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { test } from "node:test";
import sharp from "sharp";
import { startServer, until } from "../support/server.js";
import { blog, post, withPlugin } from "../support/site.js";

const picture = await sharp({ create: { width: 40, height: 20, channels: 3, background: "teal" } })
  .png()
  .toBuffer();

/** fetch would tidy the path, and sets its own Host. */
async function statusOf(origin, path, headers) {
  const [response] = await once(http.get(origin, { path, headers }), "response");
  return response.resume().statusCode;
}

test("npm start's server", async (context) => {
  const site = withPlugin(
    blog({
      "src/posts/draft.md": post('{% image "assets/me.png" %}', { draft: true }),
      "src/posts/toml.md": '+++\ntitle = "T"\ndate = 2024-03-05\n+++\nFirst',
      "src/posts/2025/old.md": post("Old"),
      "src/_data/more.ts": 'export default { word: "one" };',
      "src/page.11ty.ts": "export const render = (data) => `a ${data.more.word}`;",
      "assets/me.png": picture,
      "public/a sound.mp3": "0123456789",
      "public/_headers": "/posts/:name/\n  X-Post: yes\n/*\n  Referrer-Policy: no-referrer",
      "public/_redirects":
        "/old/* /posts/:splat\n/about/ /posts/toml/\n/app/* /about/ 200\n/gone /about/ 410\n/api /about/",
      "netlify.toml":
        '[[redirects]]\nfrom = "/gh"\nto = "https://example.com/"\nstatus = 302\n[[headers]]\nfor = "/about/"\nvalues = { X-Toml = "yes" }',
      ".cache/serve/secret.txt": "SECRET",
    }),
    `async (eleventy) => {
      const fs = await import("node:fs");
      const { default: Image } = await import("@11ty/eleventy-img");
      eleventy.addShortcode("image", async (file) =>
        Image(file, { formats: ["webp"], outputDir: "_site/img/", returnType: "html", htmlOptions: { imgAttributes: { alt: "Own" } } }));
      eleventy.on("eleventy.after", ({ dir }) => fs.writeFileSync(dir.output + "/hook.txt", "hook"));
      eleventy.setServerOptions({
        headers: { "X-Own": "yes" },
        middleware: [(request, response, next) => (request.url === "/api" ? response.end("answer") : next())],
      });
    }`,
  );
  site.install("@11ty/eleventy-img");
  const { server, origin } = await startServer(context, site);
  const served = async (url) => (await fetch(origin + url)).text();
  const shows = (url, text) =>
    until(
      async () => (await served(url)).includes(text),
      () => server.log,
    );

  await context.test("sends the host's headers and the writer's own", async () => {
    const { headers } = await fetch(`${origin}/posts/toml/`);
    assert.match(headers.get("Content-Security-Policy"), /script-src 'self'[^;]* 'sha256-/);
    assert.deepEqual([headers.get("X-Own"), headers.get("X-Post")], ["yes", "yes"]);
    assert.equal((await fetch(`${origin}/about/`)).headers.get("X-Post"), null);
    assert.deepEqual([await served("/api"), await served("/hook.txt")], ["answer", "hook"]);
  });

  await context.test("lets the writer's header win, and reads netlify.toml", async () => {
    const { headers } = await fetch(`${origin}/about/`);
    assert.equal(headers.get("Referrer-Policy"), "no-referrer");
    assert.equal(headers.get("X-Toml"), "yes");
  });

  await context.test("follows the host's redirects", async () => {
    async function answerTo(url) {
      const response = await fetch(origin + url, { redirect: "manual" });
      const isAbout = (await response.text()).includes("Only prose.");
      return `${response.status} ${isAbout ? "about" : response.headers.get("Location")}`;
    }
    assert.equal(await answerTo("/old/toml/?a=1"), "301 /posts/toml/?a=1");
    assert.equal(await answerTo("/gh"), "302 https://example.com/");
    assert.equal(await answerTo("/about/"), "200 about");
    assert.equal(await answerTo("/app/deep/link"), "200 about");
    assert.equal(await answerTo("/gone"), "410 about");
    const { headers } = await fetch(`${origin}/app/deep/link`);
    assert.match(headers.get("Content-Security-Policy"), /script-src/);
  });

  await context.test("serves a post in a folder that was removed and made again", async () => {
    site.remove("src/posts/2025");
    fs.mkdirSync(site.at("src/posts/2025"));
    await until(
      () => server.log.includes("Changed: src/posts/2025/old.md"),
      () => server.log,
    );
    site.write({ "src/posts/2025/new.md": post("Newcomer", { permalink: "/new/" }) });
    await shows("/new/", "Newcomer");
  });

  await context.test("answers a range", async () => {
    const response = await fetch(`${origin}/a%20sound.mp3`, { headers: { Range: "bytes=2-4" } });
    assert.deepEqual([response.status, await response.text()], [206, "234"]);
  });

  await context.test("serves its own folder, to this machine", async () => {
    for (const path of ["/..%2fsecret.txt", "/%2e%2e/secret.txt", "/a/..%5c..%5csecret.txt"])
      assert.equal(await statusOf(origin, path), 404, path);
    assert.equal(await statusOf(origin, "/", { Host: "example.com" }), 403);
    assert.doesNotMatch(server.log, / or http/);
  });

  await context.test("follows edits to a TOML post and to TypeScript", async () => {
    site.write({ "src/posts/toml.md": '+++\ntitle = "Second"\ndate = 2024-03-05\n+++\nText' });
    await shows("/posts/toml/", "<h1>Second");
    site.write({
      "src/_data/more.ts": 'export default { word: "two" };',
      "src/page.11ty.ts": "export const render = (data) => `b ${data.more.word}`;",
    });
    await shows("/page/", "b two");
  });

  await context.test(
    "shows what a plugin writes to _site, and no build keeps a draft's",
    async () => {
      const [url] = /\/img\/[^"]+/.exec(await served("/posts/draft/"));
      assert.equal((await fetch(origin + url)).status, 200);
      await site.build();
      assert.equal(fs.existsSync(site.at("_site/img")), false);
    },
  );
});
