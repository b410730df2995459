// Runs the same tests in Chromium, WebKit and Firefox, with a real pointer and real keys.
//
//   const origin = await serve(await blog(files).build());
//   inEachEngine((open) => {
//     test("a fold opens", async () => {
//       const page = await open(`${origin}/posts/folds/`, { width: 360 });
//       await page.click(".fold");
//       await page.expect(() => document.querySelector(".fold .line").checkVisibility(), true);
//     });
//   });
//
// No one client drives all three of Debian's builds, so each engine has a small adapter in drivers.js.
import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { ENGINES } from "./drivers.js";

const PATIENCE = 15_000;
/** `ENGINES=webkit,firefox` narrows a run. */
const wanted = process.env.ENGINES?.toLowerCase().split(",");

/** Runs in the page. It gives a point on the element's first line, near its start. */
function scrollToPointOn(selector) {
  const element = document.querySelector(selector);
  if (!element) throw new Error(`Nothing matches ${selector}`);
  const before = element.getClientRects()[0];
  const isInSight = before.top >= 0 && before.top + 20 < innerHeight && before.left < innerWidth;
  if (!isInSight) element.scrollIntoView({ block: "center" });
  const { left, top, width, height } = element.getClientRects()[0];
  return [left + Math.min(width / 2, 80), top + Math.min(height / 2, 10)].map(Math.round);
}

/** What a test can do with a page. Functions run in the page, and take and give JSON. */
function pageOf(driver) {
  const page = {
    evaluate: driver.evaluate,
    /** Writes a PNG file, to show why a test fails. */
    screenshot: driver.screenshot,
    /** Keys have their DOM names, such as "Tab", "ArrowRight" or "Control+v". */
    async press(...keys) {
      for (const key of keys) await driver.press(key.split("+"));
    },
    type: (text) => page.press(...text),
    async hover(selector) {
      await driver.movePointer(...(await driver.evaluate(scrollToPointOn, selector)));
    },
    async click(selector) {
      await page.hover(selector);
      await driver.click();
    },
    movePointerAway: () => driver.movePointer(1, 1),
    /** Waits for `read` to give the expected value, and fails with the last one if it never does. */
    async expect(read, expected, ...args) {
      const deadline = Date.now() + PATIENCE;
      let actual = await driver.evaluate(read, ...args);
      while (!isDeepStrictEqual(actual, expected) && Date.now() < deadline) {
        await sleep(40);
        actual = await driver.evaluate(read, ...args);
      }
      assert.deepEqual(actual, expected);
    },
    /** Clicks a block's copy button, and gives what it has copied. */
    async copy(block) {
      const button = `${block} .code-copy`;
      await page.click(button);
      await page.expect(
        (selector) => document.querySelector(selector).textContent,
        "Copied",
        button,
      );
      return page.paste();
    },
    /** The clipboard's text. Engines differ on who may read it, but all let a reader paste. */
    async paste() {
      await driver.evaluate(() => {
        const field = Object.assign(document.createElement("textarea"), { id: "pasted" });
        document.body.append(field);
        field.focus({ preventScroll: true });
      });
      await page.press("Control+v");
      await page.expect(() => document.querySelector("#pasted").value !== "", true);
      return driver.evaluate(() => {
        const field = document.querySelector("#pasted");
        field.remove();
        return field.value;
      });
    },
  };
  return page;
}

async function open(driver, url, { width = 1280, height = 800 } = {}) {
  await driver.resize(width, height);
  await driver.movePointer(1, 1);
  await driver.goTo(url);
  return pageOf(driver);
}

/**
 * Calls `defineTests(open, engineName)` once for each engine. An engine's tests share one tab, and
 * so its storage. A missing engine is skipped, unless REQUIRE_ENGINES is set.
 */
export function inEachEngine(defineTests) {
  for (const { name, isInstalled, advice, start } of ENGINES) {
    if (wanted && !wanted.includes(name.toLowerCase())) continue;
    const missing = !isInstalled && `${name} was not found. ${advice}`;
    if (missing && process.env.REQUIRE_ENGINES) throw new Error(missing);

    describe(`in ${name}`, { skip: missing }, () => {
      let driver;
      before(async () => {
        driver = await start();
      });
      after(() => driver?.stop());
      defineTests((url, size) => open(driver, url, size), name);
    });
  }
}
