// A writer installs the blog's packages. The tests' own are kept apart, in test/package.json.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";
import { assertReported, blog, emptySite, post } from "../support/site.js";

const requireFrom = (folder) => createRequire(path.resolve(folder, "package.json"));

test("the tests' packages use the blog's Eleventy, Rollup, TypeScript and sharp", () => {
  const fromBlog = requireFrom(".");
  const fromTests = requireFrom("test");
  for (const name of ["@11ty/eleventy", "rollup", "typescript", "markdown-it"]) {
    assert.equal(fromTests.resolve(name), fromBlog.resolve(name));
  }
  const fromImagePlugin = requireFrom("test/node_modules/@11ty/eleventy-img");
  assert.equal(fromImagePlugin("sharp"), fromBlog("sharp"));
});

test("a scratch site has a test package only once it asks for it", async () => {
  const site = emptySite({ "load.mjs": 'import "fast-check";\nimport "entities";' });
  const before = await site.run(["load.mjs"]);
  assert.match(before.log, /Cannot find package 'fast-check'/);

  const after = await site.install("fast-check").run(["load.mjs"]);
  assert.ok(after.ok, after.log);
});

const withoutReact = { skip: fs.existsSync("node_modules/react") && "This blog has React." };

test("a demo whose framework is missing says what to install", withoutReact, async () => {
  const site = blog({
    "src/posts/a/index.md": post('{% rollup "./named.ts" %}\n{% rollup "./implied.tsx" %}'),
    "src/posts/a/named.ts": '\nimport { useState } from "react";\nconsole.log(useState);',
    "src/posts/a/implied.tsx": "console.log(<p />);",
  });
  const { ok, log } = await site.tryBuild();
  assert.equal(ok, false);
  assertReported(log, "named.ts:2", /"react" cannot be found.*install/);
  assertReported(log, "implied.tsx:1", /"react\/jsx-runtime" cannot be found.*install/);
});
