import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import sharp from "sharp";
import { drawable } from "../lib/cards/draw.ts";
import { listFiles } from "../lib/shared/files.ts";
import { all, attribute, blog, post, TITLE } from "./support/site.js";

const plain = (width, height) =>
  sharp({ create: { width, height, channels: 3, background: "teal" } });
const frame = (pixel) => `21f904000a0000002c00000000010001000002${pixel}00`;
const TWO_FRAMES = Buffer.from(
  `47494638396101000100800000000000ffffff${frame("024401")}${frame("024c01")}3b`,
  "hex",
);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>';

describe("pictures and cards", async () => {
  const site = await blog({
    "src/posts/a/index.md": post(
      "![photo](phone.JPG) ![gif](moving.gif) ![odd](<q&a 1.png>) ![svg](/assets/shape.svg) ![remote](https://example.org/a.png) [full](phone.JPG)\n\n" +
        '<img alt="raw" src="q&amp;a%201.png" width="10">' +
        '<video poster="phone.JPG"></video><picture><source media="print" srcset="/assets/shape.svg"><img alt="own" src="phone.JPG"></picture>',
      { image: "phone.JPG" },
    ),
    "src/posts/a/phone.JPG": await plain(1000, 500)
      .withMetadata({ orientation: 6 })
      .withExifMerge({ IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 0/1" } })
      .jpeg()
      .toBuffer(),
    "src/posts/a/moving.gif": TWO_FRAMES,
    "src/posts/a/q&a 1.png": await plain(40, 20).png().toBuffer(),
    "assets/shape.svg": SVG,
    "src/posts/marks.md": post("", { title: JSON.stringify(TITLE) }),
    "src/posts/japanese.md": post("", { title: "日本語の題" }),
  }).build({ SOCIAL_CARDS: "" });
  const page = site.page("/posts/a/");
  const image = (alt, name = "src") => page.querySelector(`img[alt=${alt}]`).getAttribute(name);
  const facts = (url) => sharp(site.bytes(url)).metadata();
  const cardOf = (url) =>
    site
      .page(url)
      .querySelector('[property="og:image"]')
      .getAttribute("content")
      .replace("https://example.com", "");

  test("a photo is upright, responsive and lazy", async () => {
    assert.deepEqual(
      ["width", "height", "loading"].map((name) => image("photo", name)),
      ["500", "1000", "lazy"],
    );
    assert.match(image("photo", "srcset"), /\.webp 400w, .*\.webp 500w$/);
    assert.match(all(page, "source", attribute("srcset"))[0], /\.avif 400w/);
    const { width, height } = await facts(image("photo"));
    assert.deepEqual([width, height], [500, 1000]);
  });

  test("no published copy of it holds its place", async () => {
    const copies = site.files().filter((name) => name.includes("phone"));
    assert.equal(copies.length, 6);
    for (const name of copies) assert.equal((await facts(`/${name}`)).exif, undefined, name);
  });

  test("a GIF moves, an SVG stays, an odd name is found, and a remote picture is left alone", async () => {
    assert.equal((await facts(image("gif"))).pages, 2);
    assert.equal(site.read(image("svg")), SVG);
    assert.equal((await facts(image("odd"))).width, 40);
    assert.deepEqual([image("raw", "width"), image("raw", "height")], ["10", "5"]);
    assert.equal(image("remote"), "https://example.org/a.png");
  });

  test("the writer's own picture element keeps its sources", () => {
    const picture = page.querySelector("img[alt=own]").parentElement;
    assert.deepEqual(
      all(picture, "source", (source) => site.read(source.getAttribute("srcset"))),
      [SVG],
    );
  });

  test("each post has a card, its own image, or the site's card", async () => {
    const { width, height } = await facts(cardOf("/posts/marks/"));
    assert.deepEqual([width, height], [1200, 630]);
    assert.notDeepEqual(site.bytes(cardOf("/posts/marks/")), site.bytes(cardOf("/")));
    assert.deepEqual(site.bytes(cardOf("/posts/japanese/")), site.bytes(cardOf("/")));
    assert.match(cardOf("/posts/a/"), /phone-\w+\.jpeg$/);
    assert.deepEqual([TITLE, "Привет 🎉"].map(drawable), [TITLE, "Привет"]);
  });

  test("a warm build makes none of them again", async () => {
    const times = () =>
      ["cards", "pictures"].flatMap((name) =>
        listFiles(site.at(`.cache/${name}`)).map(
          (id) => fs.statSync(site.at(`.cache/${name}/${id}`)).mtimeMs,
        ),
      );
    const before = times();
    await site.build({ SOCIAL_CARDS: "" });
    assert.ok(before.length > 5);
    assert.deepEqual(times(), before);
  });
});
