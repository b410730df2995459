// Whole pages, under a path prefix, with the security headers on.
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { HtmlValidate } from "html-validate";
import { needsBrowser, openPage, serve, violations } from "../support/browser.js";
import { blog, fence, post, TITLE } from "../support/site.js";

const EVERYTHING = `Text with a [link](/about/), \`code\` and a note.[^1]

## Lists

- [x] done

| a | b |
| - | -: |
| 1 | 2 |

${["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].map((kind) => `> [!${kind}]\n> Text and \`code\`.\n`).join("\n")}
### Code

${fence('js title="a.js" collapse={1} "b"', "// a\nb(); // [sh! ++]\nc(); // [sh! --]")}
::: code-group
${fence("sh [one]", "a")}${fence("sh [two]", "b")}
:::

<picture><source media="(prefers-color-scheme: dark)" srcset="dark.svg"><img alt="A logo" src="light.svg" loading="eager"></picture>

[^1]: The note.`;

const SAMPLES = [
  "getting-started.md",
  "markers.md",
  "on-the-fence.md",
  "blur-with-has",
  "exact-numbers",
  "did-you-mean",
  "one-line",
  "forgotten-case.md",
  "backoff.md",
];

async function assertSound(context, site, origin, url) {
  const { results } = await new HtmlValidate({
    extends: ["html-validate:standard"],
  }).validateString(site.read(url));
  assert.deepEqual(
    results.flatMap(({ messages }) => messages.map(({ message }) => message)),
    [],
  );
  const page = await openPage(context, origin + url, { viewport: { width: 360, height: 640 } });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForSelector(`[data-theme=${colorScheme}]`);
    assert.deepEqual(await violations(page), [], colorScheme);
  }
  assert.deepEqual(page.faults, []);
}

describe("the site in a browser", needsBrowser, async () => {
  const site = await blog(
    {
      "src/posts/everything.md": post(EVERYTHING, {
        tags: "a, b",
        toc: true,
        updated: "2024-04-01",
      }),
      "src/posts/dark.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      "src/posts/light.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>',
      "src/posts/arabic.md": post(`## عنوان\n\nمرحبا ${"x".repeat(80)}\n\n${fence("js", "a();")}`, {
        lang: "ar",
        tags: "a",
      }),
      "src/posts/found.md": post(
        `${fence("js", 'if (a &amp; <b>) cache.purgeStale("x");')}\n今日は東京タワーに行きました。`,
        { title: JSON.stringify(TITLE) },
      ),
      "src/posts/demo/index.md": post(
        '<button id="go" style="color: rgb(1, 2, 3)">0</button>\n\n{% rollup "./demo.ts" %}\n\n![a](https://example.org/a.png)\n\n<iframe title="Video" src="https://example.org/embed"></iframe>\n\n<script>window.blocked = true</script>',
      ),
      "src/posts/demo/demo.ts":
        'const go = document.querySelector("#go") as HTMLElement;\ngo.onclick = () => (go.textContent = "1");',
    },
    { url: "https://example.com/notes/", postsPerPage: 2 },
  ).build();
  const origin = await serve(site, "/notes");

  for (const url of [
    "/",
    "/page/2/",
    "/archive/",
    "/tags/",
    "/tags/a/",
    "/search/",
    "/about/",
    "/404.html",
    "/posts/everything/",
    "/posts/arabic/",
  ]) {
    test(`${url} is valid, accessible and fits a phone`, (context) =>
      assertSound(context, site, origin, url));
  }

  test("prose loads no script file, and little else", async (context) => {
    const page = await openPage(context, `${origin}/about/`);
    const files = page.requested.map((url) => url.slice(origin.length));
    assert.deepEqual(
      files.filter((url) => !/\.(css|svg)$/.test(url)),
      ["/about/"],
    );
    assert.ok(files.reduce((sum, url) => sum + gzipSync(site.bytes(url)).length, 0) < 10_000);
    assert.ok((await page.textContent("script")).length < 1000);
  });

  test("the policy lets through demos, styles, pictures and embeds, but no stray script", async (context) => {
    const page = await openPage(context, `${origin}/posts/demo/`);
    await page.click("#go");
    assert.deepEqual(
      await page.$eval("#go", (go) => [go.textContent, go.style.color, window.blocked]),
      ["1", "rgb(1, 2, 3)", undefined],
    );
    assert.deepEqual(page.requested.filter((url) => !url.startsWith(origin)).sort(), [
      "https://example.org/a.png",
      "https://example.org/embed",
    ]);
    assert.equal(page.requested.filter((url) => url.endsWith(".js")).length, 1);
    assert.deepEqual(
      page.faults.map((fault) => /inline script/.test(fault)),
      [true],
    );
  });

  test("the toggle switches page and code, and is remembered", async (context) => {
    const page = await openPage(context, `${origin}/posts/everything/`, { colorScheme: "light" });
    const colours = () =>
      page.$$eval("body, pre", (elements) =>
        elements.map((element) => getComputedStyle(element).backgroundColor),
      );
    const light = await colours();
    await page.click(".theme-toggle");
    await page.reload();
    assert.ok((await colours()).every((colour, index) => colour !== light[index]));
    assert.equal(await page.getAttribute(".theme-toggle", "aria-pressed"), "true");
  });

  test("a picture with a source for the dark follows the toggle", async (context) => {
    const page = await openPage(context, `${origin}/posts/everything/`, { colorScheme: "light" });
    const shows = (name) =>
      page.waitForFunction(
        (name) => document.querySelector("picture img").currentSrc.includes(name),
        name,
      );
    await shows("/light");
    await page.click(".theme-toggle");
    await shows("/dark");
    await page.reload();
    await shows("/dark");
    await page.emulateMedia({ colorScheme: "dark" });
    await page.click(".theme-toggle");
    await shows("/light");
  });

  for (const [query, excerpt] of [
    ["purgeStale", 'if (a &amp; <b>) cache.purgeStale("x");'],
    ["cache.purgeStale()", "purgeStale"],
    ["東京", "今日は東京タワー"],
  ]) {
    test(`a search for ${query} finds its post, and shows it as text`, async (context) => {
      const page = await openPage(context, `${origin}/search/`);
      await page.fill("input", query);
      await page.waitForSelector("#search-results mark");
      assert.deepEqual(
        await page.$$eval("#search-results a", (links) =>
          links.map((link) => [link.textContent, link.pathname]),
        ),
        [[TITLE, "/notes/posts/found/"]],
      );
      const text = await page.textContent("#search-results p");
      assert.ok(text.includes(excerpt), text);
      assert.deepEqual(page.faults, []);
    });
  }
});

// They link to each other, and a writer deletes them together.
if (SAMPLES.every((name) => fs.existsSync(`src/posts/${name}`))) {
  describe("the sample posts", needsBrowser, async () => {
    const site = blog({}, {}, [
      ...SAMPLES.map((name) => `src/posts/${name}`),
      "assets",
      "tsconfig.json",
    ]);
    const origin = await serve(await site.build());

    test("pass npm run check", async () =>
      assert.deepEqual((await site.command("check")).ok, true));
    for (const url of SAMPLES.map((name) => `/posts/${name.replace(".md", "")}/`)) {
      test(`${url} is valid, accessible and fits a phone`, (context) =>
        assertSound(context, site, origin, url));
    }

    test("have a demo whose worker finishes, with a stylesheet of its own", async (context) => {
      const page = await openPage(context, `${origin}/posts/one-line/`);
      await page.fill(".one-line input", ".");
      const line = await page.waitForSelector(".untangled polygon");
      assert.equal(await line.evaluate((drawn) => getComputedStyle(drawn).fill), "none");
      assert.deepEqual(page.faults, []);
    });

    test("have demos that work and share a chunk", async (context) => {
      for (const [name, button, answer] of [
        ["exact-numbers", "0.3", "0.299999999999999988897769753748434595763683319091796875"],
        ["did-you-mean", "fcous", '"focus"'],
      ]) {
        const page = await openPage(context, `${origin}/posts/${name}/`);
        await page.getByRole("button", { name: button }).click();
        assert.ok((await page.textContent("output")).includes(answer));
        assert.equal(page.requested.filter((url) => url.includes("/live-")).length, 1);
      }
    });
  });
}
