// A bundle that is kept from one build to the next is never stale.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundle } from "../../lib/rollupper/bundle.ts";
import { findKept, keep } from "../../lib/rollupper/kept.ts";
import { emptySite } from "../support/site.js";

const FILES = {
  "a/main.ts": 'import { n } from "./n";\nconsole.log(n);',
  "a/n.js": "export const n = 1;",
};
const SETTINGS = {
  options: {},
  base: "/",
  pathPrefix: "/",
  isDevelopment: false,
  cache: new Map(),
  emit() {},
};

async function bundled(context, files) {
  const [project, site] = [process.cwd(), emptySite(files)];
  process.chdir(site.at(""));
  context.after(() => process.chdir(project));
  return { site, made: await bundle(["a/main.ts"], SETTINGS, assert.fail) };
}

for (const [name, change] of Object.entries({
  "an import is edited": { "a/n.js": "export const n = 2;" },
  "a new file takes an import's place": { "a/n.ts": "export const n = 2;" },
  "a tsconfig.json appears above it": { "tsconfig.json": "{}" },
  "a package is installed": { "package-lock.json": "{}" },
  "the cache is torn": { ".cache/rollupper.cache": "torn" },
})) {
  test(`it is dropped when ${name}`, async (context) => {
    const { site, made } = await bundled(context, FILES);
    keep("request", made);
    assert.deepEqual([made.isSimple, findKept("request").files], [true, made.files]);
    assert.equal(findKept("other entries"), undefined);
    site.write(change);
    assert.equal(findKept("request"), undefined);
  });
}

for (const [name, files] of Object.entries({
  "a package": { "a/n.js": 'export { distance as n } from "fastest-levenshtein";' },
  "a picture": { "a/n.js": 'export { default as n } from "./a.png";', "a/a.png": "" },
  "a connection": { "a/n.js": 'export const n = fetch("https://example.com/");' },
  "inherited settings": { "a/tsconfig.json": '{ "extends": "./base.json" }', "a/base.json": "{}" },
})) {
  test(`none is kept that involves ${name}`, async (context) =>
    assert.equal((await bundled(context, { ...FILES, ...files })).made.isSimple, false));
}
