import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { isUnchanged, readChangeTimes } from "../../lib/rollupper/change-times.ts";
import { scripts } from "../support/rollupper.js";
import { assertReported, emptySite } from "../support/site.js";

const log = (text) => `console.log("${text}");`;

for (const runMode of ["serve", "build"]) {
  test(`${runMode}: an edit reaches the pages already written, and only those that use it`, async (context) => {
    const files = {
      "a/a.ts": `import "./a.css";\nimport raw from "./a.glsl?raw";\nimport cjs from "cjs";\nimport "styled";\nimport "#alias";
console.log(raw, cjs, new URL("./a.wasm", import.meta.url), (name) => import(\`./steps/\${name}.js\`));
new Worker(new URL("./work.js", import.meta.url));`,
      "a/a.css": '@import "./deep.css";',
      "a/deep.css": "a { background: url(a.png) }",
      "a/a.png": "",
      "a/a.wasm": "",
      "a/a.glsl": "",
      "a/steps/one.js": log("one"),
      "a/work.js": 'import "./deep.js";',
      "a/deep.js": log("deep"),
      "a/tsconfig.json": '{ "compilerOptions": { "paths": { "#alias": ["./steps/one.js"] } } }',
      "a/aliased.js": log("EDIT_ALIAS"),
      "a/node_modules/cjs/index.js": 'module.exports = require("./inner");',
      "a/node_modules/cjs/inner.js": 'exports.text = "FROM_CJS";',
      "a/node_modules/styled/index.js": 'import "./s.css";',
      "a/node_modules/styled/s.css": ".FROM_PACKAGE { top: 0 }",
      "other.js": log("other"),
    };
    const site = scripts(context, files, { runMode });
    assert.equal(await site.build("a/a.ts", "other.js"), "");
    site.write({ "_site/other.js.html": "left alone" });

    for (const [file, content] of Object.entries({
      "a/a.png": "EDIT_PICTURE",
      "a/deep.css": ".EDIT_CSS { top: 0 }",
      "a/a.wasm": "EDIT_WASM",
      "a/a.glsl": "EDIT_SHADER",
      "a/deep.js": log("EDIT_WORKER"),
      "a/steps/added.js": log("EDIT_STEP"),
      "a/tsconfig.json":
        '// EDIT_ALIAS\n{ "compilerOptions": { "paths": { "#alias": ["./aliased.js"] } } }',
    })) {
      const before = site.read("/a/a.ts.html");
      assert.equal(await site.write({ [file]: content }).build(), "");
      assert.notEqual(site.read("/a/a.ts.html"), before, file);
      for (const text of [/EDIT_\w+/.exec(content)[0], "FROM_CJS", "FROM_PACKAGE"])
        assert.ok(site.loaded("a/a.ts").includes(text), `${text} after ${file}`);
    }
    assert.equal(site.read("/other.js.html"), "left alone");
  });
}

test("a file counts as saved during bundling only after the millisecond in which that began", () => {
  const file = emptySite({ "a.js": "" }).at("a.js");
  const saved = Math.floor(fs.statSync(file).ctimeMs);
  assert.ok(isUnchanged(readChangeTimes([file], saved)));
  assert.ok(!isUnchanged(readChangeTimes([file], saved - 1)));
});

test("a page gets its script once an error is fixed, and a removed page is forgotten", async (context) => {
  const site = scripts(context, { "a.js": log("FIRST") }, { runMode: "serve" });
  await site.build("a.js");
  assertReported(await site.write({ "a.js": "\nlet;;(" }).build(), "a.js:2", /has an error/);
  assert.match(site.loaded("a.js"), /FIRST/);
  await site.write({ "a.js": "console.log(import.meta.env.MODE);" }).build();
  assert.match(site.loaded("a.js"), /"development"/);

  site.remove("_site");
  await site.build("a.js");
  assert.match(site.loaded("a.js"), /"development"/);

  for (const file of ["a.js", "_site/a.js.html"]) site.remove(file);
  assert.equal(await site.build(), "");
  assert.ok(!site.has("/a.js.html"));
});

test("a file is published as the listeners of file.publishing leave it", async (context) => {
  const files = {
    "a.js": `import "./a.css";\nimport a from "./a.jpg";\nimport b from "./b.jpg?inline";\nconsole.log(a, b, new URL("c.jpg", import.meta.url));`,
    "a.css": "a { background: url(d.jpg) }",
    ...Object.fromEntries(["a", "b", "c", "d"].map((name) => [`${name}.jpg`, "GPS"])),
  };
  async function emit(event, publishing) {
    await null;
    if (event === "file.publishing") publishing.content = Buffer.from(`clean ${publishing.file}`);
  }
  const site = scripts(context, files, { emit });
  await site.build("a.js");
  for (const text of ["clean a.jpg", btoa("clean b.jpg"), "clean c.jpg", "clean d.jpg"])
    assert.ok(site.loaded("a.js").includes(text), text);
  assert.ok(!site.files().some((name) => site.read(`/${name}`).includes("GPS")));
});

test("what a policy may forbid is announced, where it is certain", async (context) => {
  const files = {
    "in/a.ts": `import "tries";
type Gone = "new Function()";
new Function("a")();
window.eval("b");
new WebSocket("wss://a.example");
fetch(\`https://a.\${location.hash}/\`), fetch("/own"), machine.eval("c"), cache.fetch("https://b.example/");
new Worker(new URL("./w.js", import.meta.url));`,
    "in/w.js": 'importScripts("https://c.example/c.js");',
    "in/node_modules/tries/index.js": 'try { eval("1"); } catch {}',
  };
  const uses = [];
  const emit = (_, use) => uses.push(`${use.file}:${use.line} ${use.directive} ${use.source}`);
  const site = scripts(context, files, { emit });
  assert.equal(await site.build("in/a.ts"), "");
  assert.deepEqual(uses, [
    "in/a.ts:3 script-src 'unsafe-eval'",
    "in/a.ts:4 script-src 'unsafe-eval'",
    "in/a.ts:5 connect-src wss://a.example",
    "in/w.js:1 script-src https://c.example/c.js",
  ]);
});

test("a plugin of the writer's keeps the stylesheets and pictures that it reads", async (context) => {
  const asText = (code, id) =>
    /\.(css|svg)$/.test(id) ? { code: `export default ${JSON.stringify(code)}`, map: null } : null;
  const files = {
    "a.js": 'import a from "./a.css";\nimport b from "./b.svg";\nconsole.log(a + b);',
    "a.css": "CSS",
    "b.svg": "SVG",
  };
  const site = scripts(context, files, {
    rollup: { plugins: [{ name: "text", transform: asText }] },
  });
  assert.equal(await site.build("a.js"), "");
  assert.match(site.loaded("a.js"), /"CSS".*"SVG"/);
});

test("each error is reported at its line, and nothing is published", async (context) => {
  const outside = emptySite({ "secret.txt": "SECRET", "secret.js": "", "secret.css": "" });
  const away = `../${outside.at(".").split(/[/\\]/).at(-1)}`;
  const url = (name) => `new URL(${name}, import.meta.url)`;
  const ERRORS = [
    ['import "node:fs";', /"node:fs" is part of Node/],
    ['import "path";', /"path" is part of Node/],
    ['import("node:os");', /"node:os" is part of Node/],
    [url('"./none.wasm"'), /"\.\/none\.wasm" does not exist/],
    [`new Worker(${url('"./none.ts"')})`, /"\.\/none\.ts" does not exist/],
    [url("`./none/${name}.png`"), /No file matches/],
    [url("`./${name}`"), /could be any file/],
    ["import(`./none/${name}.ts`)", /No file matches/],
    ["import(`./${name}`)", /could be any file/],
    ["import.meta.glob(name)", /patterns in quotes/],
    [url(`"${away}/secret.txt"`), /outside the project/],
    [url(`\`${away}/\${name}.txt\``), /outside the project/],
    [`import "${away}/secret.txt?raw";`, /outside the project/],
    [`import "${away}/secret.js";`, /outside the project/],
    [
      `import ${JSON.stringify(outside.at("secret.js").replaceAll("\\", "/"))};`,
      /outside the project/,
    ],
    [`import.meta.glob("${away}/*.js")`, /outside the project/],
    ['import "./linked/secret.txt";', /outside the project/],
    ['import "./.env?raw";', /hidden file/],
    [url('".env"'), /hidden file/],
  ];
  const STYLE_ERRORS = [
    ["a { background: url(none.png) }", /"none\.png" does not exist/],
    [`a { background: url(${away}/secret.txt) }`, /outside the project/],
    [`@import "${away}/secret.css";`, /outside the project/],
    ['@import "none";', /"none" cannot be found/],
    ["a..b { top: 0 }", /The CSS has an error/],
  ];
  const files = Object.fromEntries([
    ...ERRORS.map(([code], n) => [`${n}.ts`, `// ${code}\ninterface Gone {}\n\n${code}`]),
    ...STYLE_ERRORS.map(([code], n) => [`${n}.css`, `\n\n${code}`]),
    ["css.js", STYLE_ERRORS.map((_, n) => `import "./${n}.css";`).join("\n")],
  ]);
  const site = scripts(context, { ...files, ".env": "SECRET" });
  fs.symlinkSync(outside.at("."), "linked", "junction");

  const problems = await site.build("css.js", ...ERRORS.map((_, n) => `${n}.ts`));
  const at = (place) =>
    problems
      .split("\n")
      .filter((line) => line.startsWith(place))
      .join("\n");
  ERRORS.forEach(([, message], n) => assertReported(at(`${n}.ts`), `${n}.ts:4`, message));
  STYLE_ERRORS.forEach(([, message], n) => assertReported(at(`${n}.css`), `${n}.css:3`, message));
  assert.equal(problems.split("\n").length, ERRORS.length + STYLE_ERRORS.length, problems);
  assert.deepEqual(site.files(), []);
});

for (const [name, files, place, message] of [
  [
    "a worker's syntax",
    { "a.js": 'import "./w.ts?worker";', "w.ts": "\nlet a: = 1" },
    "w.ts:2",
    /has an error/,
  ],
  [
    "an unknown kind of file",
    { "a.js": 'import "./s.glsl";', "s.glsl": "void main() {}" },
    "s.glsl:1",
    /\?raw/,
  ],
  [
    "a tsconfig.json",
    { "a.js": 'import "x";', "tsconfig.json": '{ "extends": "./none" }' },
    "tsconfig.json:1",
    /none/,
  ],
  [
    "two workers that start each other",
    {
      "a.js": 'import "./b.js?worker";',
      "b.js": 'import "./c.js?worker";',
      "c.js": 'import "./b.js?worker";',
    },
    "b.js:1",
    /Start both from the page/,
  ],
]) {
  test(`an error in ${name} is reported`, async (context) => {
    assertReported(await scripts(context, files).build("a.js"), place, message);
  });
}
