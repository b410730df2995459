// Every kind of demo, from one build, under a path prefix and with the security headers on.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { parseTsconfig } from "get-tsconfig";
import { needsBrowser, openPage, serve } from "../support/browser.js";
import { DEMOS, SHARED } from "../support/demos.js";
import { BLOG_PACKAGES, linkPackages } from "../support/packages.js";
import { all, assertReported, attribute, blog, emptySite, post } from "../support/site.js";

const demoFiles = Object.entries(DEMOS).flatMap(([name, [, files]]) =>
  Object.entries({
    "index.md": post(`<div id="out"></div>\n\n{% rollup "./${Object.keys(files)[0]}" %}`),
    ...files,
  }).map(([file, content]) => [`src/posts/${name}/${file}`, content]),
);
const toy = (word) =>
  `<!doctype html>\r\n<p></p>\r\n<script>\r\ndocument.querySelector("p").append("${word}");\r\n</script>`;

async function open(context, origin, name) {
  const page = await openPage(context, `${origin}/posts/${name}/`);
  await page.waitForSelector("#out:not(:empty)", { timeout: 20_000 }).catch(() => {});
  assert.deepEqual(page.faults, []);
  return page;
}

describe("demos", async () => {
  const site = await blog(
    {
      ...SHARED,
      ...Object.fromEntries(demoFiles),
      "public/toy/index.html": toy("public"),
      "public/old.html": '<p>\n<button onclick="go()">Go</button>',
      "src/posts/frames/beside.htm": toy("beside"),
      "src/posts/frames/index.md": post(
        '<iframe src="/toy/"></iframe>\n<iframe src="beside.htm"></iframe>\n<script>window.hasRun = 1</script>',
      ),
      "src/posts/blocked/index.md": post('{% rollup "./main.ts" %}'),
      "src/posts/blocked/main.ts": `// fetch("https://comment.example/")
interface Gone {}
import "https://other.example/b.js";
fetch(\`https://api.example/\${location.hash}\`);
fetch("https://cdn.example/data.json");`,
    },
    {
      url: "https://example.com/notes/",
      policy: { "script-src": ["'unsafe-eval'"] },
      allowedOrigins: { scripts: ["https://cdn.example"], connections: [] },
    },
    ["tsconfig.json"],
  )
    .install("react", "react-dom", "preact", "lit")
    .build({ DEMO_SECRET: "hunter2", VITE_SECRET: "hunter2", NODE_ENV: "test" });
  const origin = await serve(site, "/notes");
  const bundled = site.files().filter((name) => name.startsWith("hashed/js/"));

  for (const [name, [shown]] of Object.entries(DEMOS)) {
    test(`${name} runs`, needsBrowser, async (context) => {
      const page = await open(context, origin, name);
      assert.equal(await page.textContent("#out"), shown);
      assert.ok(!page.requested.some((url) => /\/(two|unused)-/.test(url)));
      const remote = page.requested.filter((url) => /^https:/.test(url));
      assert.deepEqual(remote, name === "remote" ? ["https://cdn.example/a.js"] : []);
    });
  }

  test(
    "a copied page runs its inline script, and a post does not",
    needsBrowser,
    async (context) => {
      const page = await openPage(context, `${origin}/posts/frames/`);
      const [, ...frames] = page.frames();
      const texts = await Promise.all(frames.map((frame) => frame.textContent("p")));
      assert.deepEqual(texts, ["public", "beside"]);
      assert.equal(await page.evaluate(() => window.hasRun), undefined);
    },
  );

  test("what the policy blocks is named, and nothing else", () => {
    assertReported(site.log, "public/old.html:2", /"onclick"/);
    assertReported(
      site.log,
      "src/posts/blocked/main.ts:3",
      /other\.example.*allowedOrigins\.scripts/,
    );
    assertReported(site.log, "src/posts/blocked/main.ts:4", /api\.example.*connections/);
    assertReported(site.log, "src/posts/frames/index.md:8", /inline script/);
    assert.match(site.log, /with 4 warnings/);
  });

  test("a stylesheet is linked in the head, and only of the pages that use it", () => {
    const sheets = (url) =>
      all(site.page(url), 'head link[href*="/hashed/js/"]', attribute("href")).map(
        (href) => /([\w.]+)-\w+\.css$/.exec(href)[1],
      );
    assert.deepEqual(sheets("/posts/styles/"), ["first", "demo", "card"]);
    for (const url of ["/", "/posts/react/", "/posts/lit/", "/posts/late-styles/"])
      assert.deepEqual(sheets(url), []);
  });

  test("every file is named by its content, and tells nothing of this machine", () => {
    const secrets = ["hunter2", site.at("."), path.dirname(fs.realpathSync("node_modules")) + "/"];
    for (const name of bundled) {
      assert.match(name, /-[\w-]{8,12}\.\w+(\.map)?$/);
      const text = site.read(`/${name}`);
      for (const secret of secrets) assert.ok(!text.includes(secret), `${secret} is in ${name}`);
    }
    assert.ok(!bundled.some((name) => /development\.js"/.test(site.read(`/${name}`))));
  });

  test("types are checked under each file's nearest tsconfig.json", async () => {
    const wrong = "export const n: number = import.meta.env.BASE_URL;";
    site.write({
      "src/posts/lit/wrong.ts": wrong,
      "src/posts/react/wrong.ts": wrong,
      "src/posts/blocked/main.ts": "",
      // The template's own code is checked by `npm test` itself.
      "tsconfig.json": JSON.stringify({
        ...parseTsconfig("tsconfig.json"),
        include: ["src/posts", "assets"],
      }),
    });
    const { ok, log } = await site.command("types");
    assert.equal(ok, false);
    assert.deepEqual(
      log.match(/^\S+(?=\()/gm),
      ["src/posts/lit/wrong.ts", "src/posts/react/wrong.ts"],
      log,
    );
  });
});

test(
  "a bare Eleventy site needs only the manual's packages and lines",
  needsBrowser,
  async (context) => {
    const manual = fs.readFileSync("docs/scripts.md", "utf8");
    const [, listed] = /npm install (tsx [^`]+)/.exec(manual);
    const packages = listed.match(/@?[a-z][\w/-]+/g);
    const shown = ["assets", "styles", "workers", "patterns"];
    const site = emptySite(
      {
        ...SHARED,
        ...Object.fromEntries(demoFiles.filter(([file]) => shown.includes(file.split("/")[2]))),
        "package.json": "{}",
        "eleventy.config.mjs": `import svelte from "rollup-plugin-svelte";
import rollupper from "./lib/rollupper/plugin.js";
export default function (eleventy) {
  eleventy.addPlugin(rollupper, { rollup: { plugins: [svelte()] } });
  eleventy.addPassthroughCopy({ public: "/" });
  return { dir: { input: "src" }, pathPrefix: "/notes/" };
}`,
        "src/posts/posts.json": '{ "layout": "page.liquid" }',
        "src/_includes/page.liquid": '<link rel="icon" href="data:,"><main>{{ content }}</main>',
        "public/_headers": "",
        "src/posts/svelte/index.md": '<div id="out"></div>\n\n{% rollup "./main.ts" %}',
        "src/posts/svelte/main.ts": `import { mount } from "svelte";\nimport App from "./App.svelte";
mount(App, { target: document.querySelector("#out") });`,
        "src/posts/svelte/App.svelte": `<script lang="ts">let b: Element = $state();</script>
<b bind:this={b}>{b && getComputedStyle(b).color}</b><style>b { color: rgb(1, 2, 3) }</style>`,
      },
      ["lib/rollupper"],
    );
    fs.unlinkSync(site.at("node_modules"));
    linkPackages([...packages, "@11ty/eleventy"], BLOG_PACKAGES, site.at("node_modules"));
    site.install("svelte", "rollup-plugin-svelte");
    const origin = await serve(await site.build(), "/notes");
    for (const name of [...shown, "svelte"]) {
      const page = await open(context, origin, name);
      assert.equal(await page.textContent("#out"), DEMOS[name]?.[0] ?? "rgb(1, 2, 3)");
    }
  },
);
