// What depends on the browser's engine, in Chromium, WebKit and Firefox.
import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "../support/browser.js";
import { inEachEngine } from "../support/engines.js";
import { buildFixture, NOTED_CODE } from "./fixture.js";

const origin = await serve(await buildFixture());
const PHONE = { width: 360, height: 640 };
const DESKTOP = { width: 1280, height: 800 };

// These functions run in the page.
const textsOf = (selector) =>
  [...document.querySelectorAll(selector)]
    .filter((element) => element.checkVisibility())
    .map((element) => element.textContent);
const boxOf = (selector) => document.querySelector(selector).getBoundingClientRect().toJSON();
const styleOf = (selector, property) =>
  getComputedStyle(document.querySelector(selector))[property];
const focus = (selector) => document.querySelector(selector).focus();
const focusedText = () => document.activeElement.textContent;
const pageScrollsSideways = () =>
  document.documentElement.scrollWidth > document.documentElement.clientWidth;
const blurredLines = () =>
  [...document.querySelectorAll(".line")]
    .filter((line) => getComputedStyle(line).filter !== "none")
    .map((line) => line.textContent);
const litNotes = () =>
  [...document.querySelectorAll("[data-notes], .code-notes > li")]
    .filter((element) => getComputedStyle(element).boxShadow !== "none")
    .map((element) => element.textContent.trim().slice(0, 3));

inEachEngine((open) => {
  const openPost = (name, size) => open(`${origin}/posts/${name}/`, size);

  test("the blur lifts on hover, click and keyboard focus, and comes back", async () => {
    const page = await openPost("blocks");
    await page.expect(blurredLines, ["one();"]);
    await page.hover("pre");
    await page.expect(blurredLines, []);
    await page.movePointerAway();
    await page.expect(blurredLines, ["one();"]);

    await page.click("pre");
    await page.movePointerAway();
    await page.expect(blurredLines, []);
    await page.click("h1");
    await page.expect(blurredLines, ["one();"]);

    await page.evaluate(focus, ".theme-toggle");
    await page.press("Tab");
    await page.expect(blurredLines, []);
  });

  test("a fold opens", async () => {
    const page = await openPost("blocks");
    await page.expect(textsOf, [], ".fold .line");
    await page.click(".fold");
    await page.expect(textsOf, ["a();", "b();"], ".fold .line");
  });

  test("tabs switch by click and by arrow key, and are their block's only header", async () => {
    const page = await openPost("blocks", PHONE);
    await page.expect(textsOf, ["first()"], ".code-group pre");
    await page.click(".code-tab:last-of-type");
    await page.expect(textsOf, ["second()"], ".code-group pre");
    await page.evaluate(focus, ".code-tab :checked");
    await page.press("ArrowLeft");
    await page.expect(textsOf, ["first()"], ".code-group pre");

    await page.expect(textsOf, [], ".code-group .code-header");
    const tab = await page.evaluate(boxOf, ".code-tab:last-of-type");
    const button = await page.evaluate(boxOf, ".code-group .code-copy");
    assert.ok(button.left >= tab.right && button.top >= tab.top && button.bottom <= tab.bottom);
  });

  test("the copy button gives code that is ready to run", async () => {
    const page = await openPost("blocks");
    await page.click(".code-block:has(.fold) .code-copy");
    await page.expect(textsOf, ["Copied"], ".code-block:has(.fold) .code-copy");
    assert.equal(await page.paste(), "a();\nb();\nfresh();\n\nlast();");
  });

  test("a selection is the code as typed, without badges, types or empty lines", async () => {
    for (const size of [DESKTOP, PHONE]) {
      const page = await openPost("types", size);
      await page.evaluate(() => getSelection().selectAllChildren(document.querySelector("code")));
      await page.press("Control+c");
      assert.equal((await page.paste()).trimEnd(), NOTED_CODE.join("\n"));
    }
  });

  test("a note and its lines light each other", async () => {
    const page = await openPost("types");
    await page.hover(".code-notes > li");
    await page.expect(litNotes, ["if ", "One"]);
    await page.hover('[data-notes="2"]');
    await page.expect(litNotes, ["if ", "con", "Two"]);
    await page.movePointerAway();
    await page.expect(litNotes, []);
    await page.evaluate(focus, ".code-notes > li");
    await page.expect(litNotes, ["if ", "One"]);
  });

  test("on a phone, a badge is in sight and covers no code", async () => {
    const page = await openPost("types", PHONE);
    const misplaced = () =>
      [...document.querySelectorAll(".code-note")].filter((badge) => {
        const code = new Range();
        code.setStart(badge.closest(".line"), 0);
        code.setEndBefore(badge.parentElement);
        const { left, right, top, bottom } = badge.getBoundingClientRect();
        const middle = (top + bottom) / 2;
        const isUnder = (box) => box.right > left && box.top < middle && box.bottom > middle;
        return right > innerWidth || [...code.getClientRects()].some(isUnder);
      }).length;
    await page.expect(misplaced, 0);
    await page.expect(pageScrollsSideways, false);
  });

  test("a type shows beside its name, in colour, until Escape", async () => {
    const name = "[data-notes] .twoslash-hover";
    for (const size of [DESKTOP, PHONE]) {
      const page = await openPost("types", size);
      await page.hover(name);
      const type = "(parameter) search: {\n    state: string;\n    hits: string[];\n}";
      await page.expect(textsOf, [type], "[role=tooltip]");
      const word = await page.evaluate(boxOf, name);
      const popup = await page.evaluate(boxOf, "[role=tooltip]");
      assert.ok(popup.top >= word.bottom && popup.top < word.bottom + 20);
      assert.ok(popup.left >= 0 && popup.right <= size.width);

      const colours = await page.evaluate(() =>
        [...document.querySelectorAll("[role=tooltip], [role=tooltip] span")].map(
          (token) => getComputedStyle(token).color,
        ),
      );
      assert.ok(new Set(colours).size >= 3, String(colours));
      await page.press("Escape");
      await page.expect(textsOf, [], "[role=tooltip]");
    }
  });

  test("a block's names share one tab stop, and arrow keys reach their types", async () => {
    const page = await openPost("types");
    const description = () =>
      document.getElementById(document.activeElement.getAttribute("aria-describedby")).textContent;
    await page.evaluate(focus, "pre");
    await page.press("Tab");
    assert.match(await page.evaluate(description), /^function count\(/);
    await page.press("ArrowRight", "ArrowRight");
    await page.expect(description, "(property) state: string");
    await page.press("End", "ArrowUp");
    await page.expect(focusedText, "search");

    await page.press("Home");
    const stops = [];
    for (let count = 0; count < 4; count++) {
      await page.press("Tab");
      stops.push(await page.evaluate(() => document.activeElement.className));
    }
    assert.deepEqual(stops, ["code-note", "code-note", "code-note", "code-copy"]);
  });

  test("an error and the current page are underlined", async () => {
    const page = await openPost("types");
    await page.expect(styleOf, "underline", ".twoslash-squiggle", "textDecorationLine");
    await page.expect(styleOf, "wavy", ".twoslash-squiggle", "textDecorationStyle");
    await open(`${origin}/tags/`);
    await page.expect(styleOf, "underline", "[aria-current]", "textDecorationLine");
  });

  test("a title that names the language stands alone", async () => {
    const page = await openPost("types");
    await page.expect(textsOf, ["search.ts"], ".code-header > *");
  });

  for (const size of [PHONE, DESKTOP]) {
    test(`a table, an embed, a portrait and a formula fit ${size.width} px`, async () => {
      const page = await openPost("wide", size);
      const box = (selector) => page.evaluate(boxOf, selector);
      await page.evaluate(() => document.fonts.ready.then(() => true));
      await page.expect(pageScrollsSideways, false);

      assert.ok((await box("tbody tr")).height < 130);
      assert.match(await page.evaluate(styleOf, ".table", "backgroundImage"), /to left/);
      assert.equal((await box(".table")).width, (await box(".code-block")).width);

      const embed = await box("iframe");
      assert.equal(embed.width, (await box("article")).width);
      assert.ok(Math.abs(embed.height - (embed.width * 315) / 560) < 1);

      const picture = await box("img");
      assert.ok(picture.height < size.height);
      assert.ok(Math.abs(picture.width - (picture.height * 750) / 1624) < 1);
      await page.expect(styleOf, "solid", "img", "outlineStyle");

      const lastTerm = await box(".katex-base:has(+ .katex-tag)");
      assert.ok((await box(".katex-tag > :last-child")).left > lastTerm.right);
    });
  }

  test("the fields of a form have one look", async () => {
    const page = await openPost("wide");
    const looks = await page.evaluate(() =>
      [...document.querySelector("form").elements].map((field) => {
        const { borderTop, borderRadius, paddingTop, backgroundColor } = getComputedStyle(field);
        return [borderTop, borderRadius, paddingTop, backgroundColor].join();
      }),
    );
    assert.equal(new Set(looks).size, 1, looks.join("\n"));
  });

  test("the columns of tags are level, and a long title is set tight", async () => {
    const page = await open(`${origin}/tags/`);
    const tops = await page.evaluate(() =>
      [...document.querySelectorAll(".tag-index a")].map(
        (link) => link.getBoundingClientRect().top,
      ),
    );
    assert.deepEqual([tops[2], tops[4]], [tops[0], tops[0]]);
    await open(`${origin}/`, PHONE);
    assert.ok(parseFloat(await page.evaluate(styleOf, ".brand", "lineHeight")) < 24);
  });

  test("the toggle switches the code's colours, and is remembered", async () => {
    const page = await openPost("blocks");
    await page.click(".theme-toggle");
    await openPost("blocks");
    await page.expect(styleOf, "rgb(13, 17, 23)", "pre", "backgroundColor");
    await page.click(".theme-toggle");
    await page.expect(styleOf, "rgb(255, 255, 255)", "pre", "backgroundColor");
  });

  test("diagrams are legible on a phone, in the dark and on paper", async (context) => {
    const page = await openPost("diagrams", PHONE);
    await page.click(".theme-toggle");
    context.after(() => page.evaluate(() => localStorage.clear()));
    await page.expect(() => document.querySelectorAll(".diagram-dark > svg").length, 2);
    await page.expect(styleOf, "rgb(0, 0, 0)", ".node p", "color");
    await page.expect(pageScrollsSideways, false);

    const dates = await page.evaluate(() =>
      [...document.querySelectorAll(".tick text")].map((date) =>
        date.getBoundingClientRect().toJSON(),
      ),
    );
    assert.ok(dates.length > 2 && dates[0].height >= 9);
    assert.ok(dates.slice(1).every((date, index) => date.left > dates[index].right));

    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await page.expect(styleOf, "rgb(255, 255, 255)", ".edgeLabel p", "backgroundColor");
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    await page.expect(styleOf, "rgb(24, 24, 26)", ".edgeLabel p", "backgroundColor");
  });

  test("a search result keeps prose and code apart", async () => {
    const page = await open(`${origin}/search/`);
    await page.click(".search input");
    await page.type("evict");
    const excerpt = "Caching · Purge it like this: evict(cache); Then it is all gone.";
    await page.expect(textsOf, [excerpt], "#search-results p");
    await page.expect(textsOf, ["evict(cache);"], "#search-results code");
  });

  test("a demo and its worker run under the security policy", async () => {
    const page = await openPost("demo");
    await page.click("#go");
    await page.expect(textsOf, ["42"], "#go");
  });
});
