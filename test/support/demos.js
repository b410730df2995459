// Demos as people write them for Vite. Each shows one value, which says that all of it worked.
import fs from "node:fs";
import { ADD as WASM } from "./vite-cases.js";

const DOT = fs.readFileSync("public/favicon.svg");
const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);
const json = JSON.stringify;
const HELP = 'import { show, out, answer, colour, size } from "../../../assets/help.ts";\n';

export const SHARED = {
  "assets/help.ts": `export const out = document.querySelector("#out") as HTMLElement;
export const show = (...all: unknown[]) => out.append(all.join(" "));
export const colour = () => getComputedStyle(out).color;
export const answer = (port: Worker | MessagePort) =>
  new Promise((done) => (port.onmessage = (event: MessageEvent) => done(event.data)));
export async function size(src: string | URL) {
  const image = Object.assign(new Image(), { src: String(src) });
  await image.decode();
  return image.naturalWidth;
}`,
  "public/dot.png": PNG,
  "src/node_modules/kit/package.json": json({
    type: "module",
    sideEffects: ["*.css"],
    exports: { ".": "./index.js", "./theme": "./css/theme.css", "./base.css": "./css/b.css" },
  }),
  "src/node_modules/kit/index.js": 'export * from "./used.js";\nexport * from "./unused.js";',
  "src/node_modules/kit/used.js": `import "./css/used.css";
export const used = () => new URL("add.wasm", import.meta.url);
export const absent = () => new URL("absent.wasm", import.meta.url);`,
  "src/node_modules/kit/unused.js": 'import "./css/unused.css";\nexport const unused = 1;',
  "src/node_modules/kit/add.wasm": WASM,
  "src/node_modules/kit/css/used.css": "#out { *zoom: 1; color: rgb(7, 7, 7) }",
  "src/node_modules/kit/css/unused.css": "#out { color: red !important }",
  "src/node_modules/kit/css/b.css": "#out { top: 3px }",
  "src/node_modules/kit/css/theme.css":
    '@font-face { font-family: Kit; src: url(gone.eot?#iefix) format("embedded-opentype"), url("../A font.otf?v=1") }',
  "src/node_modules/kit/A font.otf": fs.readFileSync(
    "node_modules/katex/dist/fonts/KaTeX_Size4-Regular.woff2",
  ),
  "src/node_modules/both/index.js":
    'if (typeof window === "undefined") require("fs");\nmodule.exports = process.env.NODE_ENV;',
};

/** By name: the text that must be shown, and the files. The first of those is the entry. */
export const DEMOS = {
  react: [
    "count 1",
    {
      "main.tsx": `${HELP}import { createRoot } from "react-dom/client";\nimport App from "./App";\ncreateRoot(out).render(<App />);`,
      "App.tsx": `"use client";\nimport { useEffect, useState, ReactNode } from "react";
export default function App(): ReactNode {
  const [count, setCount] = useState(0);
  useEffect(() => setCount(1), []);
  return count ? <>count {count}</> : null;
}`,
    },
  ],
  "react-jsx": [
    "jsx",
    {
      "main.jsx": `${HELP}import { createRoot } from "react-dom/client";\ncreateRoot(out).render(<b>jsx</b>);`,
    },
  ],
  environment: [
    "production false true /notes/ production",
    {
      "main.js": `${HELP}import mode from "both";
const { DEV, PROD, BASE_URL } = import.meta.env;
window.leak = [process.env.DEMO_SECRET, import.meta.env.VITE_SECRET, process.env];
show(process.env.NODE_ENV, DEV, PROD, BASE_URL, mode);`,
    },
  ],
  preact: [
    "preact",
    {
      "main.tsx": `${HELP}import { render } from "preact";\nrender(<b class="a">preact</b>, out);`,
      "tsconfig.json": '// A comment\n{ "compilerOptions": { "jsxImportSource": "preact", } }',
    },
  ],
  pragmas: [
    "automatic classic",
    {
      "main.tsx": `/** @jsxImportSource preact */\n${HELP}import { render } from "preact";\nimport { old } from "./old.tsx";\nrender(<b>automatic {old}</b>, out);`,
      "old.tsx": '/** @jsx h */\nimport { h } from "preact";\nexport const old = <i>classic</i>;',
    },
  ],
  lit: [
    "lit 2 rgb(1, 2, 3)",
    {
      "main.ts": `${HELP}import { html, LitElement, unsafeCSS } from "lit";
import { customElement, property } from "lit/decorators.js";
import { name } from "@parts/name";
import sheet from "@parts/look.css?inline";
@customElement("a-count")
class Count extends LitElement {
  static styles = unsafeCSS(sheet);
  @property() count = 1;
  render() { return html\`\${name} \${this.count}\`; }
}
const count = document.body.appendChild(new Count());
await count.updateComplete;
count.count++;
await count.updateComplete;
show(count.shadowRoot?.textContent, getComputedStyle(count).color);`,
      "parts/name.ts": 'export const name = "lit";',
      "parts/look.css": ":host { color: rgb(1, 2, 3) }",
      "tsconfig.json": json({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
      "tsconfig.app.json": json({
        compilerOptions: { experimentalDecorators: true, paths: { "@parts/*": ["./parts/*"] } },
      }),
    },
  ],
  styles: [
    "rgb(4, 5, 6) 3px 1px 2px 1 1 1",
    {
      "main.ts": `${HELP}import "./first.css";\nimport "./demo.css";\nimport classes from "./card.module.css";
out.className = classes.card ?? "";
const style = getComputedStyle(out);
const urls = [style.backgroundImage, style.listStyleImage, style.borderImageSource];
const sizes = await Promise.all(urls.map((url) => size(url.split('"')[1] ?? "")));
show(colour(), style.top, style.left, style.right, ...sizes);`,
      "first.css": "#out { color: red }",
      "demo.css": `@import "kit/base.css";\n@import "./more/more.css";
main { & #out { list-style-image: url(/dot.png) } }\n#out { color: rgb(4, 5, 6) }`,
      "more/more.css":
        "#out { --dot: url(dot.png); background: var(--dot); border-image-source: image-set('dot.png' 1x) }",
      "more/dot.png": PNG,
      "card.module.css": '.card { composes: base from "./base.module.css"; left: 1px }',
      "base.module.css": ".base { right: 2px }",
    },
  ],
  "package-styles": [
    "rgb(7, 7, 7) loaded 200",
    {
      "main.js": `${HELP}import "kit/theme";\nimport { used } from "kit";
const [font] = await document.fonts.load("1em Kit", "(");
show(colour(), font.status, (await fetch(used())).status);`,
    },
  ],
  "late-styles": [
    "false rgb(8, 8, 8) rgb(9, 9, 9)",
    {
      "main.ts": `${HELP}const isEarly = colour() === "rgb(8, 8, 8)";
const { seen } = await import("./late.ts");\nawait import("./later.css");\nshow(isEarly, seen, colour());`,
      "late.ts": `${HELP}import "./late.css";\nexport const seen = colour();`,
      "late.css": "#out { color: rgb(8, 8, 8) }",
      "later.css": "#out { color: rgb(9, 9, 9) }",
    },
  ],
  assets: [
    "1 1 1 true 1,2 void main() {} let a: 1; 7 a{color:red}",
    {
      "main.ts": `${HELP}import cat from "./a cat.png";\nimport inline from "./a cat.png?inline";
import dot from "/dot.png";\nimport icon from "./icon.svg";\nimport table from "./table.csv?url";
import shader from "./shader.glsl?raw";\nimport source from "./source.ts?raw";
import data from "./data.json" with { type: "json" };\nimport sheet from "./sheet.css?url";
const text = async (url: string) => (await fetch(url)).text();
show(await size(cat), await size(inline), await size(dot), (await size(icon)) > 0, await text(table), shader, source, data.n, await text(sheet));`,
      "a cat.png": PNG,
      "icon.svg": DOT,
      "table.csv": "1,2",
      "shader.glsl": "void main() {}",
      "source.ts": "let a: 1;",
      "data.json": '{ "n": 7 }',
      "sheet.css": "a { color: red }",
    },
  ],
  wasm: [
    "5 9 1 #top",
    {
      "main.ts": `${HELP}import init from "./add.wasm?init";
const { instance } = await WebAssembly.instantiateStreaming(fetch(new URL("./add.wasm", import.meta.url)));
const add = ({ exports }: WebAssembly.Instance, a: number) => (exports.add as CallableFunction)(a, a + 1);
const picture = (name: string) => new URL(\`./pictures/\${name}.png\`, import.meta.url);
// new URL("./only-a-comment.png", import.meta.url)
show(add(instance, 2), add(await init(), 4), await size(picture("it's")), new URL("add.wasm#top", import.meta.url).hash);`,
      "add.wasm": WASM,
      "pictures/it's.png": PNG,
    },
  ],
  workers: [
    "42 inner 200, classic 42 function, 42 inner 200, shared, blob, again, 8",
    {
      "main.ts": `${HELP}import Work from "./work.ts?worker";
const workers = [
  new Worker(new URL("./work.ts", import.meta.url), { type: "module" }),
  new Worker(new URL("./classic.js", import.meta.url)),
  new Work(),
  new SharedWorker(new URL("./shared.js", import.meta.url)).port,
  new Worker(URL.createObjectURL(new Blob(["postMessage('blob')"]))),
  new Worker(new URL("./again.js", import.meta.url), { type: "module" }),
  new Worker(new URL("./apart.js", import.meta.url).href, { type: "module" }),
];
show((await Promise.all(workers.map(answer))).join(", "));`,
      "work.ts": `import { twice } from "./twice.ts";
const { status } = await fetch(new URL("./add.wasm", import.meta.url));
new Worker(new URL("./inner.js", import.meta.url)).onmessage = ({ data }) => postMessage(\`\${twice(21)} \${data} \${status}\`);`,
      "twice.ts": "export const twice = (n: number) => n * 2;",
      "apart.js": 'import { twice } from "./twice.ts";\npostMessage(twice(4));',
      "inner.js": 'postMessage("inner");',
      "classic.js": `import { twice } from "./twice.ts";\nimportScripts(new URL("./old.js", import.meta.url));\npostMessage(\`classic \${twice(21)} \${typeof old}\`);`,
      "old.js": "function old() {}",
      "shared.js": 'onconnect = ({ ports }) => ports[0].postMessage("shared");',
      "again.js": `if (self.name) postMessage(self.name);
else new Worker(new URL("./again.js", import.meta.url), { type: "module", name: "again" }).onmessage = ({ data }) => postMessage(data);`,
      "add.wasm": WASM,
    },
  ],
  patterns: [
    "one one refused ./steps/one.ts,./steps/two.ts one a,b",
    {
      "main.ts": `${HELP}const step = (name: string) => import(\`./steps/\${name}.ts\`);
const joined = (name: string) => import("./steps/" + name + ".ts");
export const left = (name: string) => [import(/* @vite-ignore */ \`./\${name}\`), new URL(/* @vite-ignore */ "./none", import.meta.url)];
const lazy = import.meta.glob("./steps/*.ts", { import: "default" });
const texts = import.meta.glob(["./*.txt", "!./c.txt"], { eager: true, query: "?raw", import: "default" });
show((await step("one")).default, (await joined("one")).default, await step("none").catch(() => "refused"), Object.keys(lazy), await lazy["./steps/one.ts"]?.(), Object.values(texts));`,
      "steps/one.ts": 'export default "one";',
      "steps/two.ts": 'export default "two";',
      "a.txt": "a",
      "b.txt": "b",
      "c.txt": "c",
    },
  ],
  remote: ["remote", { "main.js": `${HELP}import "https://cdn.example/a.js";\nshow("remote");` }],
  playground: ["3", { "main.ts": `${HELP}show(new Function("return 1 + 2")());` }],
  devices: [
    "true true true",
    {
      "main.js": `${HELP}show(...["camera", "microphone", "geolocation"].map((name) => document.featurePolicy.allowsFeature(name)));`,
    },
  ],
};
