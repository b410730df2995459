import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import zlib from "node:zlib";
import fc from "fast-check";
import sharp from "sharp";
import { drawable as drawableIn } from "../../lib/cards/draw.ts";
import { isCutShort } from "../../lib/pictures/formats.ts";
import { withoutPosition } from "../../lib/pictures/position.ts";
import { listFiles } from "../../lib/shared/files.ts";
import { progress } from "../../lib/shared/progress.ts";
import { all, assertReported, attribute, blog, post, TITLE } from "../support/site.js";

const inter = fs.readFileSync("lib/cards/InterDisplay-Bold.otf");
const drawable = (text) => drawableIn(text, inter);

const plain = (width, height) =>
  sharp({ create: { width, height, channels: 3, background: "teal" } });
const frame = (pixel) => `21f904000a0000002c00000000010001000002${pixel}00`;
const TWO_FRAMES = Buffer.from(
  `47494638396101000100800000000000ffffff${frame("024401")}${frame("024c01")}3b`,
  "hex",
);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>';
const HEIC = Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic", "latin1");

/** Its seconds of latitude are a number that can be found in the bytes. */
const located = (format, orientation = 1) =>
  plain(40, 20)
    .withMetadata({ orientation })
    .withExifMerge({ IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 1234567/100000" } })
    .toFormat(format)
    .toBuffer();
const isLocated = (bytes) => ["0012d687", "87d61200"].some((hex) => bytes.includes(hex, "hex"));
const [PHOTO, PNG] = [await located("jpeg"), await plain(40, 20).png().toBuffer()];

function chunk(type, data) {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(zlib.crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}
/** A PNG's header ends at byte 33. */
const pngWith = (...chunks) => Buffer.concat([PNG.subarray(0, 33), ...chunks, PNG.subarray(33)]);
const MOVING_PNG = pngWith(
  chunk("acTL", Buffer.from("0000000100000000", "hex")),
  chunk("fcTL", Buffer.from(`000000000000002800000014${"0".repeat(16)}0001000a0000`, "hex")),
);

describe("taking out a position", () => {
  const pixels = (bytes) => sharp(bytes, { autoOrient: true }).raw().toBuffer();

  for (const format of ["jpeg", "png", "webp", "avif"]) {
    test(`leaves the pixels of a ${format} file as they are`, async () => {
      const bytes = await located(format);
      const clean = withoutPosition(bytes);
      assert.deepEqual([bytes, clean].map(isLocated), [true, false]);
      assert.deepEqual(await pixels(clean), await pixels(bytes));
      assert.equal(withoutPosition(clean), clean);
    });
  }

  test("keeps a photo upright, and reaches a second picture in its file", async () => {
    const clean = withoutPosition(Buffer.concat([await located("jpeg", 6), PHOTO]));
    assert.equal((await sharp(clean).metadata()).orientation, 6);
    assert.equal(isLocated(clean), false);
  });

  test("finds it in XMP, in a PNG's compressed text and in a video", async () => {
    const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description exif:GPSLatitude="51,30N"><exif:GPSLongitude>51,30E</exif:GPSLongitude></rdf:Description></rdf:RDF></x:xmpmeta>`;
    for (const format of ["jpeg", "webp"]) {
      const bytes = await plain(4, 4).withXmp(xmp).toFormat(format).toBuffer();
      assert.deepEqual(
        [bytes, withoutPosition(bytes)].map((one) => one.includes("51,30")),
        [true, false],
      );
    }
    const { exif } = await sharp(PHOTO).metadata();
    for (const [name, text] of [
      ["XML:com.adobe.xmp", xmp],
      ["Raw profile type exif", `\nexif\n${exif.length}\n${exif.toString("hex")}\n`],
    ]) {
      const data = Buffer.concat([Buffer.from(`${name}\0\0`), zlib.deflateSync(text)]);
      assert.deepEqual(withoutPosition(pngWith(chunk("zTXt", data))), PNG);
    }
    const video = (place) => Buffer.from(`\0\0\0\x1e\xa9xyz\0\x12\x15\xc7${place}`, "latin1");
    assert.deepEqual(withoutPosition(video("+51.5000-000.1200/")), video("+00.0000-000.0000/"));
  });

  test("takes any damage to a file", () => {
    const damage = fc.array(fc.tuple(fc.nat(400), fc.nat(255)), { maxLength: 20 });
    const survives = (original, changes, length) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      const cut = bytes.subarray(0, length);
      return typeof isCutShort(cut) === "boolean" && Buffer.isBuffer(withoutPosition(cut));
    };
    const files = fc.constantFrom(PHOTO, MOVING_PNG, HEIC);
    fc.assert(fc.property(files, damage, fc.nat(1500), survives), { seed: 1, numRuns: 2000 });
  });
});

test("a picture is cut short wherever it is cut, and not by what follows its end", async () => {
  for (const bytes of [PHOTO, PNG, await located("webp")]) {
    for (let length = 16; length < bytes.length; length++)
      assert.ok(isCutShort(bytes.subarray(0, length)), String(length));
    assert.equal(isCutShort(Buffer.concat([bytes, Buffer.from("more")])), false);
  }
});

test("long work shows its progress, and quick work is silent", async (context) => {
  context.mock.timers.enable({ apis: ["setInterval"] });
  const { mock } = context.mock.method(process.stderr, "write", () => true);
  const track = progress("Converting pictures");
  await track(Promise.resolve());
  context.mock.timers.tick(3000);
  assert.equal(mock.callCount(), 0);
  void track(new Promise(() => {}));
  await track(Promise.resolve());
  context.mock.timers.tick(3000);
  assert.match(mock.calls[0].arguments[0], /Converting pictures: 1 of 2…/);
});

/** Each names a photo of its own. */
const ROUTES = {
  srcset: '<img alt="a" src="/assets/shape.svg" srcset="srcset.jpg 2x">',
  source: '<picture><source srcset="source.jpg"><img alt="a" src="/assets/shape.svg"></picture>',
  poster: '<video poster="poster.jpg?v=1"></video>',
  link: "[a](link.jpg#top)",
  object: '<object data="object.jpg"></object>',
  drawing: '<svg><image href="drawing.jpg"/></svg>',
  attribute: '<p style="background: url(attribute.jpg)">a</p>',
  element: '<style>/* url(none.jpg) */ p { background: url("element.jpg") }</style>',
};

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
    "src/posts/routes.md": post(Object.values(ROUTES).join("\n\n")),
    ...Object.fromEntries(Object.keys(ROUTES).map((name) => [`src/posts/${name}.jpg`, PHOTO])),
    "src/page.njk": '<img alt="a" src="/assets/shape.svg" srcset="/assets/template.jpg 2x">',
    "src/posts/demo.md": post('{% rollup "./demo.js" %}'),
    "src/posts/demo.js": 'console.log(new URL("./demo.jpg", import.meta.url));',
    "src/posts/demo.jpg": PHOTO,
    "assets/template.jpg": PHOTO,
    "assets/sheet.jpg": PHOTO,
    "assets/rooted.jpg": PHOTO,
    "css/main.css": `a { background: url(../assets/sheet.jpg), url(/assets/rooted.jpg) }
      b { background: url('data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" id="a\\\\b"/>') }`,
    "src/copied/passthrough.jpg": PHOTO,
    ".eleventy.ts": fs
      .readFileSync(".eleventy.ts", "utf8")
      .replace("eleventy.addPlugin(", 'eleventy.addPassthroughCopy("src/copied");\n$&'),
    "public/own.jpg": PHOTO,
    "src/posts/b.md": post(
      '![moving](moving.png)\n\n<img alt="" src="link.jpg">\n\n<img alt="" role="none" src="/assets/shape.svg">\n\n[raw](raw.heic)',
      { image: "/assets/shape.svg" },
    ),
    "src/posts/moving.png": MOVING_PNG,
    "src/posts/raw.heic": HEIC,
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

  test("no route publishes a position, but public/, which gets a warning", () => {
    const names = site.files();
    for (const route of [
      ...Object.keys(ROUTES),
      "template",
      "demo",
      "sheet",
      "rooted",
      "passthrough",
    ])
      assert.ok(
        names.some((name) => RegExp(`/${route}[-.]\\w*\\.?jpe?g$`).test(name)),
        route,
      );
    assert.deepEqual(
      names.filter((name) => isLocated(site.bytes(`/${name}`))),
      ["own.jpg"],
    );
    assertReported(site.log, "public/own.jpg:1", /GPS position/);
    assert.doesNotMatch(site.log, /routes\.md/);
    assert.match(site.read("/posts/routes/"), /url\("\/posts\/element\.jpg"\) \}<\/style>/);
  });

  test("a data URL in the stylesheet keeps its meaning", () => {
    const css = site.read(page.querySelector("[rel=stylesheet]").getAttribute("href"));
    const [, url] = /b\{background:url\((".*")\)\}/.exec(css);
    assert.equal(
      JSON.parse(url),
      'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" id="a\\b"/>',
    );
  });

  test("an animated PNG stays as it is, with its size, and a HEIC can be linked to", () => {
    const moving = site.page("/posts/b/").querySelector("img[alt=moving]");
    assert.deepEqual(site.bytes(moving.getAttribute("src")), MOVING_PNG);
    assert.equal(moving.getAttribute("width"), "40");
    assert.notEqual(moving.parentElement.localName, "picture");
    assert.deepEqual(site.bytes("/posts/raw.heic"), HEIC);
  });

  test("an empty alt is told what to write", () => {
    assertReported(site.log, "src/posts/b.md:9", /<img alt="" role="presentation"/);
    assert.doesNotMatch(site.log, /b\.md:11/);
  });

  test("an SVG is shared as a PNG, and a keycap as its digit", async () => {
    const { format, width, height } = await facts(cardOf("/posts/b/"));
    assert.deepEqual([format, width, height], ["png", 1200, 800]);
    assert.equal(drawable("Step 1\ufe0f\u20e3 of #\u20e3 👩🏽‍💻 🇳🇱"), "Step 1 of #");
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

/** The builds of `npm start`: a whole one, one for a stylesheet, and one for a post. */
const SERVING = `import fs from "node:fs";
import Eleventy from "@11ty/eleventy";
let config, last;
const eleventy = new Eleventy(undefined, undefined, {
  runMode: "serve",
  config: (added) => (config = added).on("eleventy.after", (build) => (last = build)),
});
await eleventy.write();
fs.writeFileSync("css/main.css", "a { color: tan }");
for (const name of ["eleventy.before", "eleventy.after"])
  await config.emit(name, { ...last, incremental: true, results: [] });
eleventy.setIncrementalFile("src/posts/b.md");
await eleventy.restart();
await eleventy.init();
await eleventy.write();`;

describe("while serving", async () => {
  const site = blog({
    "serving.js": SERVING,
    "src/posts/a.md": post("![a](photo.jpg)", { aliases: "/old/", image: "photo.jpg" }),
    "src/posts/b.md": post("![a](photo.jpg)", { aliases: "/older/" }),
    "src/posts/photo.jpg": await located("jpeg", 6),
  });
  const { ok, log } = await site.run(["serving.js"]);

  test("a photo is not encoded, but has its size and no position", () => {
    assert.ok(ok, log);
    const image = site.page("/posts/b/").querySelector("img");
    assert.deepEqual(
      ["width", "height"].map((name) => image.getAttribute(name)),
      ["20", "40"],
    );
    assert.match(image.getAttribute("src"), /\.jpeg$/);
    assert.equal(isLocated(site.bytes(image.getAttribute("src"))), false);
    assert.deepEqual(listFiles(site.at(".cache/pictures")), []);
  });

  test("an edited stylesheet reaches pages that were not rendered again", () => {
    const url = site.page("/posts/a/").querySelector("[rel=stylesheet]").getAttribute("href");
    assert.equal(site.read(url), "a{color:tan}");
  });

  test("other posts keep their redirects, and their place in the feed and the search", () => {
    assert.equal(site.read("/_redirects"), "/old/ /posts/a/ 301!\n/older/ /posts/b/ 301!");
    assert.ok(site.has("/old/"));
    assert.equal(JSON.parse(site.read("/feed.json")).items.length, 2);
    assert.equal(JSON.parse(site.read("/pagefind/pagefind-entry.json")).languages.en.page_count, 2);
  });
});

describe("a picture that would not show is an error, by any route", async () => {
  const table = [
    ["![a](cut.jpg)", /"cut\.jpg" is cut short/],
    ["![a](cut.png)", /"cut\.png" is cut short/],
    ['<video poster="./cut.png"></video>', /cut\.png" is cut short/],
    ["![a](phone.heic)", /HEIC.*Export it as JPEG/],
    ['<img alt="a" srcset="renamed.jpg">', /HEIC/],
    ["![a](text.png)", /cannot be read/],
    ["![a](Photo.JPG)", /"Photo\.JPG" does not exist\. It is spelled "photo\.jpg"/],
    ["![a](/assets/Album/a.jpg)", /It is spelled "assets\/album\/a\.jpg"/],
  ];
  const { ok, log } = await blog({
    "src/posts/a.md": post(table.map(([text]) => text).join("\n\n")),
    "src/posts/b.md": post("", { image: "PHOTO.jpg" }),
    "src/posts/cut.jpg": PHOTO.subarray(0, -9),
    "src/posts/cut.png": PNG.subarray(0, -20),
    "src/posts/phone.heic": HEIC,
    "src/posts/renamed.jpg": HEIC,
    "src/posts/text.png": "Not found",
    "src/posts/photo.jpg": PHOTO,
    "assets/album/a.jpg": PHOTO,
    "css/main.css":
      "a { background: url(../src/posts/cut.jpg) }\nb { background: url(../assets/album/A.jpg) }",
  }).tryBuild();

  table.forEach(([text, pattern], index) =>
    test(text, () => assertReported(log, `src/posts/a.md:${6 + 2 * index}`, pattern)),
  );
  test("as a card, and in the stylesheet", () => {
    assert.equal(ok, false);
    assertReported(log, "src/posts/b.md:4", /It is spelled "photo\.jpg"/);
    assertReported(log, "css/main.css:1", /cut short/);
    assertReported(log, "css/main.css:2", /It is spelled "\.\.\/assets\/album\/a\.jpg"/);
  });
});
