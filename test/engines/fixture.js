// The posts that the tests in this folder read. They are built once, for all three engines.
import sharp from "sharp";
import { blog, fence, post } from "../support/site.js";

export const NOTED_CODE = [
  "function count(search: { state: string; hits: string[] }) {",
  '  if (search.state !== "done" && search.state !== "cached") return 0;',
  "  return search.hits.length;",
  "}",
  'const total: string = count({ state: "done", hits: [] });',
];

const TYPES = `${fence(
  'typescript twoslash title="search.ts"',
  [
    "// @errors: 2322",
    NOTED_CODE[0],
    `${NOTED_CODE[1]} // <1> <2>`,
    NOTED_CODE[2],
    "  //            ^?",
    NOTED_CODE[3],
    `${NOTED_CODE[4]} // <2>`,
  ].join("\n"),
)}
1. One
2. Two`;

const BLOCKS = [
  fence("js", "one();\ntwo(); // [sh! focus]"),
  fence("js collapse={1-2}", "a();\nb();\nold(); // [sh! --]\nfresh(); // [sh! ++]\n\nlast();"),
  `::: code-group\n${fence("js [a.js]", "first()")}${fence("js [b.js]", "second()")}:::`,
].join("\n");

const WIDE = String.raw`
| Engine | Version | Year | Blur | Notes | Types | Tabs | Folds | Remark |
| - | - | - | - | - | - | - | - | - |
| WebKit | 2.50 | 2025 | no | yes | yes | yes | yes | The blur never lifts, because the lines are not styled again when the pointer enters the block. |

${fence("js", "code();")}

<iframe width="560" height="315" src="/about/" title="A video"></iframe>

![A phone's screen](portrait.png)

$$ a_0 + a_1 x + a_2 x^2 + a_3 x^3 + a_4 x^4 \tag{3.12a} $$

<form>
<input type="text" aria-label="Name"> <input type="email" aria-label="Address">
<select aria-label="How often"><option>Weekly</option></select>
<input type="submit"> <button>Cancel</button>
</form>`;

const DIAGRAMS = [
  fence("mermaid", "flowchart LR\nA[Pale] -->|then| B[Plain]\nstyle A fill:#ffe9a8"),
  fence("mermaid", "gantt\ndateFormat YYYY-MM-DD\nsection Work\nWrite :2026-01-01, 80d"),
].join("\n");

const DEMO = `const button = document.querySelector("#go") as HTMLElement;
const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
worker.onmessage = ({ data }) => (button.textContent = data);
button.onclick = () => worker.postMessage(21);`;

export async function buildFixture() {
  const portrait = { width: 750, height: 1624, channels: 3, background: "white" };
  const files = {
    "src/posts/blocks.md": post(BLOCKS, { tags: "a, b, c, d, e, f" }),
    "src/posts/types.md": post(TYPES),
    "src/posts/wide.md": post(WIDE),
    "src/posts/portrait.png": await sharp({ create: portrait }).png().toBuffer(),
    "src/posts/diagrams.md": post(DIAGRAMS),
    "src/posts/found.md": post(
      `## Caching\n\nPurge it like this:\n\n${fence("md", "```js\nevict(cache);\n```")}\nThen it is all gone.`,
    ),
    "src/posts/demo/index.md": post('<button id="go">Go</button>\n\n{% rollup "./demo.ts" %}'),
    "src/posts/demo/demo.ts": DEMO,
    "src/posts/demo/worker.ts": "onmessage = ({ data }) => postMessage(data * 2);",
  };
  return blog(files, { title: "Notes from the margins of a larger codebase" }).build();
}
