// One real `npm start` and one open page, through a writer's afternoon.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { needsBrowser, openPage } from "../support/browser.js";
import { PATIENCE, startServer, until } from "../support/server.js";
import { blog, fence, post, settingsFile } from "../support/site.js";

const demo = (prose, fields) =>
  post(
    `${prose}\n\n<button id="go" disabled>Go</button>\n\n{% rollup "./demo.ts" %}\n\n${fence('txt file="./shown.txt"', "")}`,
    fields,
  );

test("npm start", needsBrowser, async (context) => {
  const file = "src/posts/a/index.md";
  const site = blog({
    [file]: demo("First", { date: "never" }),
    "src/posts/a/demo.ts":
      'import { word } from "./word.ts";\nconst go = document.querySelector("#go");\ngo.disabled = false;\ngo.onclick = () => (go.textContent = "Clicked");\ngo.after(word);',
    "src/posts/a/word.ts": 'export const word = "one";',
    "src/posts/a/shown.txt": "shown",
    "src/posts/draft.md": post("", { title: "Unfinished", draft: true, tags: "soon" }),
    "src/posts/future.md": post("", { title: "Later", date: "2999-01-01" }),
  });
  const { server, origin } = await startServer(context, site);
  const log = () => server.log;
  const page = await openPage(context, `${origin}/posts/a/`);
  const sees = (text) => page.getByText(text).first().waitFor({ timeout: PATIENCE });
  const served = async (url) => (await fetch(origin + url)).text();
  const edit = (name, from, to) =>
    site.write({ [name]: fs.readFileSync(site.at(name), "utf8").replace(from, to) });
  // The page must have reconnected before the next edit, or it would miss the reload.
  const step = (name, run) => context.test(name, async () => (await sleep(300), run()));

  await step("starts despite a mistake, shows it, and comes back when it is mended", async () => {
    await sees(`${file}:3`);
    assert.match(server.log, /index\.md:3: .*not a date/);
    site.write({ [file]: demo("Mended") });
    await sees("Mended");
  });

  await step("labels drafts and future posts, and keeps them out of _site", async () => {
    assert.equal((await served("/")).match(/class="status"/g).length, 2);
    assert.match(await served("/tags/soon/"), /Unfinished/);
    assert.deepEqual(site.files(), []);
  });

  await step(
    "keeps a demo working when the prose is edited, also after many quick saves",
    async () => {
      for (let save = 1; save <= 50; save++) {
        site.write({ [file]: demo(`Save ${save}.`) });
        await sleep(20);
      }
      await sees("Save 50.");
      await page.click("#go");
      await sees("Clicked");
    },
  );

  await step("shows a later mistake", async () => {
    site.write({ [file]: demo("![a](none.png)") });
    await sees('"none.png"');
    await sleep(300);
    site.write({ [file]: demo("Well again") });
    await sees("Well again");
  });

  const edits = {
    "a script's import": () => edit("src/posts/a/word.ts", "one", "EDITED 0"),
    "a shown file": () => edit("src/posts/a/shown.txt", "shown", "EDITED 1"),
    "a layout": () => edit("_includes/post.njk", "</article>", "EDITED 2</article>"),
    "site.ts": () => site.write({ "src/_data/site.ts": settingsFile({ title: "EDITED 3" }) }),
    "lib/": () => edit("lib/shikier/render/block.ts", "</pre>", "</pre>EDITED 4"),
  };
  for (const [index, [name, change]] of Object.entries(edits).entries()) {
    await step(`follows an edit to ${name}`, () => (change(), sees(`EDITED ${index}`)));
  }

  await step("follows an edit to a CSS partial", async () => {
    edit("css/tokens.css", /$/, "h1 { order: 7 }");
    await page.waitForFunction(
      () => getComputedStyle(document.querySelector("h1")).order === "7",
      null,
      { timeout: PATIENCE },
    );
  });

  await step("lives through broken settings and a malformed URL", async () => {
    site.write({ "src/_data/site.ts": "export default {" });
    await sees("site.ts");
    assert.equal((await fetch(`${origin}/%zz`)).status, 400);
    await sleep(300);
    site.write({ "src/_data/site.ts": settingsFile() });
    await sees("Well again");
  });

  await step("keeps lists, tags and search in step with the posts", async () => {
    site.write({
      [file]: demo("Text", { title: "Retitled" }),
      "src/posts/new.md": post("Xylophone", { title: "Newcomer", tags: "fresh" }),
    });
    site.remove("src/posts/draft.md");
    await until(
      async () =>
        /Newcomer/.test(await served("/tags/fresh/")) && !/Unfinished/.test(await served("/")),
      log,
    );
    assert.match(await served("/archive/"), /Retitled/);
    assert.equal((await fetch(`${origin}/tags/soon/`)).status, 404);
    const search = await openPage(context, `${origin}/search/?q=xylophone`);
    await search.getByRole("link", { name: "Newcomer" }).waitFor();
  });
});
