// Starts each engine, and gives the same few commands for all of them. Tests use engines.js.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { needsBrowser, newPage } from "./browser.js";

function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return candidates.find((file) => fs.existsSync(file));
}

const FIREFOX = process.env.FIREFOX_PATH ?? findProgram("firefox-esr", "firefox");
const WEBKIT_DRIVER = findProgram("WebKitWebDriver");
const XVFB = findProgram("Xvfb");

/** Playwright's and Puppeteer's pages agree on these. */
const commandsOf = (page) => ({
  goTo: (url) => page.goto(url),
  evaluate: (run, ...args) => page.evaluate(`(${run})(...${JSON.stringify(args)})`),
  movePointer: (x, y) => page.mouse.move(x, y),
  async click() {
    await page.mouse.down();
    await page.mouse.up();
  },
  async press(keys) {
    for (const key of keys) await page.keyboard.down(key);
    for (const key of keys.toReversed()) await page.keyboard.up(key);
  },
});

async function startChromium() {
  const page = await newPage();
  return {
    ...commandsOf(page),
    resize: (width, height) => page.setViewportSize({ width, height }),
    screenshot: (file) => page.screenshot({ path: file }),
    stop: () => page.close(),
  };
}

/** Firefox speaks WebDriver BiDi itself, so it needs no geckodriver, which Debian lacks. */
async function startFirefox() {
  const { launch } = await import("puppeteer-core");
  const browser = await launch({
    browser: "firefox",
    executablePath: FIREFOX,
    // Without a display, Firefox would say that the reader has no mouse.
    extraPrefsFirefox: { "ui.primaryPointerCapabilities": 6, "ui.allPointerCapabilities": 6 },
  });
  const page = await browser.newPage();
  return {
    ...commandsOf(page),
    resize: (width, height) => page.setViewport({ width, height }),
    screenshot: (file) => page.screenshot({ path: file }),
    stop: () => browser.close(),
  };
}

/** WebKitGTK has no headless mode. Xvfb picks a free display, and writes its number when it is ready. */
async function startDisplay() {
  const server = spawn(XVFB, ["-displayfd", "1", "-screen", "0", "1400x1400x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  process.on("exit", () => server.kill());
  const [number] = await once(server.stdout, "data");
  return { name: `:${String(number).trim()}`, stop: () => server.kill() };
}

/** The toolbar would keep WebKit's window wider than a phone, so a GTK style shrinks its buttons. */
function makeGtkSettings() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "blog-webkit-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  fs.mkdirSync(path.join(folder, "gtk-3.0"));
  fs.writeFileSync(
    path.join(folder, "gtk-3.0/gtk.css"),
    "* { min-width: 0; padding: 0; margin: 0; }",
  );
  return folder;
}

async function startWebKit() {
  const { Builder, Key } = await import("selenium-webdriver");
  const { DriverService } = await import("selenium-webdriver/remote/index.js");
  const { findFreePort } = await import("selenium-webdriver/net/portprober.js");
  const display = await startDisplay();
  const port = await findFreePort();
  const service = new DriverService(WEBKIT_DRIVER, {
    port,
    args: [`--port=${port}`],
    loopback: true,
    env: {
      ...process.env,
      DISPLAY: display.name,
      GDK_BACKEND: "x11",
      XDG_CONFIG_HOME: makeGtkSettings(),
      // Without a graphics card, compositing only makes each frame slow.
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    },
  });
  const session = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(await service.start())
    .withCapabilities({ browserName: "MiniBrowser" })
    .build();
  // Selenium's name for "ArrowRight" is ARROW_RIGHT.
  const codeOf = (key) => Key[key.replace(/\B[A-Z]/g, "_$&").toUpperCase()] ?? key;
  const evaluate = (run, ...args) => session.executeScript(run, ...args);

  return {
    evaluate,
    goTo: (url) => session.get(url),
    movePointer: (x, y) => session.actions().move({ x, y, duration: 0 }).perform(),
    click: () => session.actions().press().release().perform(),
    press(keys) {
      const actions = session.actions();
      for (const key of keys) actions.keyDown(codeOf(key));
      for (const key of keys.toReversed()) actions.keyUp(codeOf(key));
      return actions.perform();
    },
    async resize(width, height) {
      const toolbarHeight = await evaluate(() => outerHeight - innerHeight);
      await session
        .manage()
        .window()
        .setRect({ width, height: height + toolbarHeight });
    },
    // The driver's own screenshots can hang, so ImageMagick captures the display instead.
    screenshot: (file) =>
      execFileSync("import", ["-display", display.name, "-window", "root", file]),
    async stop() {
      await session.quit();
      await service.kill();
      display.stop();
    },
  };
}

export const ENGINES = [
  {
    name: "Chromium",
    isInstalled: !needsBrowser.skip,
    advice: "Install Chrome or Chromium, or set CHROME_PATH to its program.",
    start: startChromium,
  },
  {
    name: "WebKit",
    isInstalled: Boolean(WEBKIT_DRIVER && XVFB),
    advice: "On Debian or Ubuntu, install webkit2gtk-driver and xvfb.",
    start: startWebKit,
  },
  {
    name: "Firefox",
    isInstalled: Boolean(FIREFOX),
    advice: "Install Firefox, or set FIREFOX_PATH to its program.",
    start: startFirefox,
  },
];
