// Demos whose result is the same under Vite 8. They need no browser, so they run in Node.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

/** Exports add(a, b). */
export const ADD = Buffer.from(
  "0061736d0100000001070160027f7f017f030201000707010361646400000a09010700200020016a0b",
  "hex",
);

/** Imports add(a, b) from a module with a name of three letters, and exports it as sum. */
export const importingAdd = (from) =>
  Buffer.concat([
    Buffer.from("0061736d0100000001070160027f7f017f020b0103", "hex"),
    Buffer.from(from),
    Buffer.from("0361646400000707010373756d0000", "hex"),
  ]);

const named = (...files) =>
  Object.fromEntries(files.map((file) => [file, `export default ${JSON.stringify(file)};`]));
const ALIAS = {
  "tsconfig.json": '{ "compilerOptions": { "paths": { "@parts/*": ["./parts/*"] } } }',
};
const keys = (args) => `result(Object.keys(import.meta.glob(${args})));`;
/** Generated names differ between tools, so each is cut down to the name that was typed. */
const typedNames = (code) =>
  `import classes from "./a.module.css";\nresult(${code}.split(" ").map((name) => /(?:^|_)(is-[a-z]+)/.exec(name)[1]).sort());`;

/** By title: what `main.js` must pass to `result()`, its code, and the other files. HERE is its folder. */
export const CASES = {
  "a chain of composes": [
    ["is-a", "is-b", "is-c", "is-plain"],
    typedNames('classes["is-c"]'),
    {
      "a.module.css":
        ".is-a { composes: is-plain from global; top: 0 } .is-b { composes: is-a; left: 0 } .is-c { composes: is-b; right: 0 }",
    },
  ],
  "a chain of composes through three files": [
    ["is-a", "is-b", "is-c", "is-d", "is-e"],
    typedNames('classes["is-a"]'),
    {
      "a.module.css": '.is-a { composes: is-b from "./b.module.css"; top: 0 }',
      "b.module.css":
        '.is-c { composes: is-e from "./c.css"; left: 0 } .is-b { composes: is-c; right: 0 }',
      "c.css": ".is-d { bottom: 0 } .is-e { composes: is-d; width: 0 }",
    },
  ],
  "each class of a module is in its stylesheet, imported ones too": [
    [true, true, true],
    `import classes from "./a.module.css";
result([...classes.own.split(" "), classes.imported].map((name) => css().includes("." + name + "{")));`,
    {
      "a.module.css": '@import "./b.css"; .own { composes: base from "./c.css"; top: 1px }',
      "b.css": ".imported { top: 2px }",
      "c.css": ".base { top: 3px }",
    },
  ],
  "a module keeps the names of areas, lines, transitions, containers and counters": [
    ['"head"', "[edge]", "name:hero", "(hero)", "name:box", "@container box", "style:dots"],
    `import classes from "./a.module.css";
globalThis.kept = classes.a;
result(['"head"', "[edge]", "name:hero", "(hero)", "name:box", "@container box", "style:dots"].filter((text) => css().includes(text)));`,
    {
      "a.module.css": `.a { grid-template-areas: "head"; grid-template-columns: [edge] 1fr; view-transition-name: hero; container-name: box; list-style: dots }
::view-transition-old(hero) { top: 0 }\n@container box (width > 1px) { .a { top: 0 } }`,
    },
  ],
  ":export": [
    ["#ff0000", "0.50em 1px", false],
    'import values, { brandColour } from "./a.module.css";\nresult([brandColour, values.gap, css().includes(":export")]);',
    {
      "a.module.css":
        ":export {\n  brandColour: #ff0000; /* a: b; */\n  gap: 0.50em 1px\n}\n.a { top: 0 }",
    },
  ],
  "url() from the root, and through an alias": [
    ["ROOT", "ALIAS"],
    `import "./a.css";\nresult([/rooted\\{[^(]*\\("?([^")]+)/, /aliased\\{[^(]*\\("?([^")]+)/].map((rule) => read(rule.exec(css())[1])));`,
    {
      ...ALIAS,
      "a.css": ".rooted { mask: url(/HERE/p.svg) } .aliased { background: url(@parts/q.svg) }",
      "p.svg": "ROOT",
      "parts/q.svg": "ALIAS",
    },
  ],
  "@import through an alias, and from the root": [
    [true, true],
    'import "./a.css";\nresult([css().includes(".from-alias"), css().includes(".from-root")]);',
    {
      ...ALIAS,
      "a.css": '@import "@parts/b.css";\n@import "/HERE/c.css";',
      "parts/b.css": ".from-alias { top: 4px }",
      "c.css": ".from-root { top: 5px }",
    },
  ],
  "new URL() with a variable, from the root": [
    "P",
    "const url = (n) => new URL(`/HERE/dir/${n}.svg`, import.meta.url);\nresult(read(url('p')));",
    { "dir/p.svg": "P" },
  ],
  "new URL() with a variable and a query": [
    "P",
    "const url = (n) => new URL(`./dir/${n}.svg?no-inline`, import.meta.url);\nresult(read(url('p')));",
    { "dir/p.svg": "P" },
  ],
  "an asset keeps its fragment and its query": [
    ["P", "#id", "P", "?v=2"],
    'import a from "./p.svg?no-inline#id";\nimport b from "./p.svg?v=2";\nresult([read(a), a.slice(-3), read(b), b.slice(-4)]);',
    { "p.svg": "P" },
  ],
  "a glob that leaves a file out of a folder above": [
    ["../dir/a.js"],
    'import "./in/index.js";',
    {
      "in/index.js": keys('["../dir/*.js", "!**/b.js", "!../dir/c.js"]'),
      ...named("dir/a.js", "dir/b.js", "dir/c.js"),
    },
  ],
  "a glob with base": [
    [
      ["./a.js", "dir/a.js"],
      ["./a.js", "dir/a.js"],
    ],
    `result([import.meta.glob("./*.js", { base: "./dir", eager: true, import: "default" }),
import.meta.glob("./*.js", { base: "/HERE/dir", eager: true, import: "default" })].flatMap(Object.entries));`,
    named("dir/a.js"),
  ],
  "a glob with caseSensitive": [
    ["./dir/Step.js"],
    keys('"./dir/step*.js", { caseSensitive: false }'),
    named("dir/Step.js"),
  ],
  "a glob from the root, and through an alias": [
    ["/HERE/dir/a.js", "/HERE/parts/b.js"],
    keys('["/HERE/dir/*.js", "@parts/*.js"]'),
    { ...ALIAS, ...named("dir/a.js", "parts/b.js") },
  ],
  "a glob in a folder whose name looks like a pattern": [
    ["./a.js"],
    'import "./[a] (b)+/index.js";',
    { "[a] (b)+/index.js": keys('"./*.js"'), ...named("[a] (b)+/a.js") },
  ],
  "import() with a variable, through an alias": [
    "parts/a.js",
    "const load = (n) => import(`@parts/${n}.js`);\nresult((await load('a')).default);",
    { ...ALIAS, ...named("parts/a.js") },
  ],
  "import() with a variable and a query": [
    "TEXT",
    "const load = (n) => import(`./dir/${n}.txt?raw`);\nresult((await load('a')).default);",
    { "dir/a.txt": "TEXT" },
  ],
  "the exports of WebAssembly": [
    3,
    'import { add } from "./add.wasm";\nresult(add(1, 2));',
    { "add.wasm": ADD },
  ],
  "WebAssembly that is loaded on demand": [
    5,
    'result((await import("./later.wasm")).add(2, 3));',
    { "later.wasm": ADD },
  ],
  "WebAssembly that imports a script": [
    7,
    'import * as wasm from "./sum.wasm";\nresult(wasm.sum(3, 4));',
    { "sum.wasm": importingAdd("./a"), "a.js": "export const add = (a, b) => a + b;" },
  ],
  "a query on a script or a stylesheet": [
    [1, 2, true],
    'import a from "./a.ts?v=2";\nimport b from "./b.js?v=2";\nimport "./d.css?v=2";\nresult([a, b, css().includes(".queried")]);',
    {
      "a.ts": "export default 1 as number;",
      "b.js": "export default 2;",
      "d.css": ".queried { top: 6px }",
    },
  ],
  "the order of extensions": [
    ["a.js", "b.mjs", "c.ts", "d/index.js", "e.ts"],
    'export * from "./all.ts";',
    {
      "all.ts":
        'import a from "./a";\nimport b from "./b";\nimport c from "./c";\nimport d from "./d";\nimport e from "./e.js";\nresult([a, b, c, d, e]);',
      ...named(
        "a.js",
        "a.ts",
        "b.js",
        "b.mjs",
        "c.ts",
        "c.jsx",
        "d/index.js",
        "d/index.ts",
        "e.ts",
      ),
    },
  ],
};

/** Runs a bundled script, with the functions that the cases call. Returns what it gives to `result()`. */
export async function runInNode(output, url, stylesheets) {
  const fileAt = (address) => path.join(output, new URL(address, "file:///").pathname);
  const read = (address) => fs.readFileSync(fileAt(address), "utf8");
  let value;
  Object.assign(globalThis, {
    read,
    css: () => stylesheets.map(read).join(""),
    fetch: async (address) => new Response(fs.readFileSync(fileAt(address))),
    result: (given) => (value = given),
  });
  fs.writeFileSync(path.join(output, "package.json"), '{ "type": "module" }');
  await import(pathToFileURL(fileAt(url)));
  return value;
}

/** A case's files and result, once it is in a folder. */
export function inFolder(folder, [expected, main, others]) {
  const place = (text) => (typeof text === "string" ? text.replaceAll("HERE", folder) : text);
  const files = Object.entries({ "main.js": main, ...others });
  return {
    expected: JSON.parse(place(JSON.stringify(expected))),
    files: Object.fromEntries(
      files.map(([name, content]) => [`${folder}/${name}`, place(content)]),
    ),
  };
}
