// Every route by which a local file can reach the site, against every kind of private file.
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { assertReported, blog, emptySite, fence, post } from "../support/site.js";

const SECRET = "a-secret-text";
const outside = emptySite({ "secret.txt": SECRET }).at("secret.txt");

/** Each kind's file, named from src/posts/, and what the gate says of it. */
const KINDS = {
  draft: ["draft.md", /is a draft/],
  future: ["future.md", /future post/],
  "draft-by-data": ["held/a.md", /is a draft/],
  "draft-beside-post": ["bundle/next.md", /is a draft/],
  underscore: ["_notes.md", /starts with _/],
  "underscore-folder": ["_drafts/a.md", /starts with _/],
  ignored: ["ignored.md", /told to ignore/],
  "ignored-by-git": ["local/a.md", /told to ignore/],
  dotfile: ["../../.env", /hidden file/],
  "dot-folder": [".private/a.txt", /hidden file/],
  outside: [`../../../${outside.split(/[/\\]/).slice(-2).join("/")}`, /outside the project/],
  "link-to-outside": ["out.txt", /outside the project/],
  "link-to-dotfile": ["env.txt", /hidden file/],
  "link-to-draft": ["draft.txt", /is a draft/],
};
const PAGE_SOURCE = /draft|future|underscore|ignored/;

const inPost = (body) => (name, file) => ({
  files: { [`src/posts/${name}.md`]: post(body(file)) },
  place: `${name}.md:6`,
});
const inDemo = (extension, code) => (name, file) => ({
  files: {
    [`src/posts/${name}.md`]: post(`{% rollup "./${name}-entry.js" %}`),
    [`src/posts/${name}-entry.js`]: `import "./${name}.${extension}";`,
    [`src/posts/${name}.${extension}`]: `\n${code(file)}`,
  },
  place: `${name}.${extension}:2`,
});

/** Each route gives the files that name a private one, and the place of the message. */
const ROUTES = {
  link: inPost((file) => `[a](${file})`),
  img: inPost((file) => `![a](${file})`),
  srcset: inPost((file) => `<img alt="a" srcset="${file} 2x">`),
  iframe: inPost((file) => `<iframe title="a" src="${file}"></iframe>`),
  "style-attribute": inPost((file) => `<p style="background: url(${file})">a</p>`),
  "file-option": inPost((file) => fence(`text file="./${file}"`, "")),
  "front-matter": (name, file) => ({
    files: { [`src/posts/${name}.md`]: post("a", { image: file }) },
    place: `${name}.md:4`,
  }),
  stylesheet: (name, file) => ({
    files: { [`css/${name}.css`]: `\n.a { background: url("../src/posts/${file}") }` },
    place: `${name}.css:2`,
  }),
  "demo-raw": inDemo("js", (file) => `import a from "./${file}?raw"; console.log(a);`),
  "demo-url": inDemo("js", (file) => `console.log(new URL("./${file}", import.meta.url));`),
  "demo-model": inDemo("gltf", (file) => JSON.stringify({ buffers: [{ uri: file }] })),
  "demo-css": inDemo("css", (file) => `.a { background: url("./${file}") }`),
};

/** A failed build is undone, so this keeps what it had written by its end. */
const KEEP_OUTPUT = `import fs from "node:fs";
  export default { permalink: false, render() {
    process.prependOnceListener("exit", () => fs.cpSync("_site", "written", { recursive: true }));
    return "";
  } };`;

function withPrivateFiles(files) {
  const site = blog({
    ".env": SECRET,
    ".eleventyignore": "src/posts/ignored.md",
    ".gitignore": "src/posts/local/",
    "src/posts/.private/a.txt": SECRET,
    "src/posts/draft.md": post(SECRET, { draft: true }),
    "src/posts/future.md": post(SECRET, { date: "2999-01-01" }),
    "src/posts/held/held.json": '{ "draft": true }',
    "src/posts/held/a.md": post(SECRET),
    "src/posts/bundle/index.md": post("Text"),
    "src/posts/bundle/next.md": post(SECRET, { draft: true }),
    "src/posts/_notes.md": SECRET,
    "src/posts/_drafts/a.md": post(SECRET, { draft: true }),
    "src/posts/ignored.md": post(SECRET),
    "src/posts/local/a.md": post(SECRET),
    "src/keep.11ty.js": KEEP_OUTPUT,
    ...files,
  });
  fs.symlinkSync(outside, site.at("src/posts/out.txt"));
  fs.symlinkSync(site.at(".env"), site.at("src/posts/env.txt"));
  fs.symlinkSync(site.at("src/posts/draft.md"), site.at("src/posts/draft.txt"));
  return site;
}

function filesWithSecret(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  const files = names.map((name) => `${folder}/${name}`).filter((f) => fs.statSync(f).isFile());
  assert.ok(files.length > 5);
  return files.filter((file) => fs.readFileSync(file, "latin1").includes(SECRET));
}

describe("no route publishes a private file", async () => {
  const cases = Object.entries(ROUTES).flatMap(([route, make]) =>
    Object.entries(KINDS).map(([kind, [file, reason]]) => {
      return { route, kind, reason, ...make(`${route}--${kind}`, file) };
    }),
  );
  const files = Object.assign({}, ...cases.map((one) => one.files));
  const stylesheets = Object.keys(files).filter((file) => file.startsWith("css/"));
  files["css/main.css"] = stylesheets.map((file) => `@import "${file.slice(4)}";`).join("\n");
  const site = withPrivateFiles(files);
  const { ok, log } = await site.command("check");
  const [warnings, errors] = log.split("Errors:");

  for (const route of Object.keys(ROUTES)) {
    test(route, () => {
      for (const { kind, reason, place } of cases.filter((one) => one.route === route)) {
        const isEarlyLink = route === "link" && PAGE_SOURCE.test(kind);
        if (isEarlyLink) assertReported(warnings, place, /Its target is a draft/);
        else assertReported(errors, place, reason);
      }
    });
  }

  test("the build fails, and had written none of them", () => {
    assert.equal(ok, false);
    assert.deepEqual(filesWithSecret(site.at("written")), []);
  });
});

test("links to unpublished pages leave a site without their text, and public files still go out", async () => {
  const links = Object.entries(KINDS).filter(([kind]) => PAGE_SOURCE.test(kind));
  const site = await withPrivateFiles({
    "src/posts/links.md": post(links.map(([, [file]]) => `[a](${file})`).join("\n")),
    "src/posts/bundle/index.md": post(
      [
        "[notes](notes.md) [data](_files/a.csv)",
        '{% include "./_part.md" %}',
        fence('ts file=".eleventy.ts"', ""),
      ].join("\n\n"),
    ),
    "src/posts/bundle/notes.md": "# A download",
    "src/posts/bundle/_part.md": "A partial",
    "src/posts/bundle/_files/a.csv": "1,2",
    "src/posts/_ideas/next.md": post("An idea"),
    "css/a.svg": "<svg/>",
    "css/main.css": `@import "katex/dist/katex.min.css";\n:root { --bg: url("a.svg") }`,
  }).build();

  assert.deepEqual(filesWithSecret(site.at("_site")), []);
  // One more is for bundle/next.md, which looks like a post. The post in _ideas/ gets none.
  assert.match(site.log, new RegExp(`with ${links.length + 1} warnings`));
  assert.doesNotMatch(site.log, /_ideas/);
  assert.equal(site.read("/posts/bundle/notes.md"), "# A download");
  assert.equal(site.read("/posts/bundle/_files/a.csv"), "1,2");
  assert.match(site.read("/posts/bundle/"), /A partial[^]*addPlugin/);

  const css = site.read(site.page("/").querySelector("link[rel=stylesheet]").href);
  assert.equal(site.read(/--bg:url\("?([^")]+)/.exec(css)[1]), "<svg/>");
  assert.ok(site.has(/url\("?([^")]+\.woff2)/.exec(css)[1]));
});

test("Nunjucks includes no dotfile", async () => {
  const { log } = await withPrivateFiles({
    "src/posts/a.md": post('{% include ".env" %}'),
  }).tryBuild();
  assertReported(log, "a.md:6", /cannot be included/);
});
