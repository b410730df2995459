import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { emptySite, post } from "../support/site.js";
import { bodyOf, oldBlog, PICTURE, runImport } from "./support.js";

const RULES = String.raw`
Aside: ":::note {title}\n{body}\n:::"
Emph: "**{body}**"
Quote: "> {body}"
Figure: "![{alt}]({src})"
Loop: "<Loop />"
"*Toc": ""
version: "2"
note: "> {1}: {body}"
box: "{body}"
figure: "![{alt}]({src})"
code: "~~~{lang}\n{body}\n~~~"
video: '{% video "{1}" %}'
caption: "<figcaption>{1}</figcaption>"
base: ""
`;
const rules = "rules.yaml";

/** Each row is a post's body, and what it becomes. With one item, it stays as it is. */
async function assertBodies(settings, nameOf, rows) {
  const site = emptySite({ [rules]: RULES });
  const posts = Object.fromEntries(rows.map(([body], index) => [nameOf(index), post(body)]));
  const { moved } = await runImport(site, oldBlog({ ...settings, ...posts }), { rules });
  for (const [index, [body, wanted = body]] of rows.entries()) {
    const { file } = moved.find(({ post }) => post.file === nameOf(index));
    assert.equal(bodyOf(site, file), wanted);
  }
}

test("rules replace components", () =>
  assertBodies(
    { "astro.config.mjs": "", "src/assets/a b.png": PICTURE },
    (index) => `src/pages/posts/${index}.mdx`,
    [
      ['<Aside title="Hi">\n    A <Emph>b</Emph>\n</Aside>', ":::note Hi\nA **b**\n:::"],
      [
        "<Aside>\n```jsx\na\n\n<Emph>b</Emph>\n```\n`<Emph>`\n</Aside>",
        ":::note \n```jsx\na\n\n<Emph>b</Emph>\n```\n`<Emph>`\n:::",
      ],
      ["- A\n\n  <Quote>\n  b\n\n  c\n  </Quote>", "- A\n\n  > b\n  >\n  > c"],
      ['<Quote>\n<Emph\n  color="red"\n>a</Emph>\nb\n</Quote>', "> **a**\n> b"],
      [
        'import a from "@/assets/a b.png";\n\n<Figure src={a} alt="[A]" />',
        "![\\[A\\]](/assets/a%20b.png)",
      ],
      ['import { RustToc } from "./toc";\n\nA\n\n<RustToc />\n\nv{version}', "A\n\nv2"],
      ["<Loop />", "<Loop />"],
    ],
  ));

test("rules replace Liquid's tags, includes and variables", () =>
  assertBodies(
    { "_config.yml": "", "a.png": PICTURE },
    (index) => `_posts/2024-01-01-${index}.md`,
    [
      ["{% note Tip %}\na\n{% box %}b{% endbox %}\n{% endnote %}", "> Tip: a\n> b"],
      ['{% include figure.html src="{{ base }}/a.png" alt="A" %}', "![A](/a.png)"],
      ['![A]({{ base | append: "/a.png" }})', "![A](/a.png)"],
      ["{% code lang:js %}\n{{ version }}\n{% endcode %}", "~~~js\n{{ version }}\n~~~"],
      ["{% raw %}{{ version }}{% endraw %}", "{{ version }}"],
      ["{% highlight c %}\n{% box %}\n{% endhighlight %}", "```c\n{% box %}\n```"],
      ['{% caption "`<C-a>`" %}', "<figcaption><code>&lt;C-a&gt;</code></figcaption>"],
      ["{% video a %}", '{% video "a" %}'],
      ["`{{ version }}`\n\n    {% box %}"],
    ],
  ));

test("rules replace Hugo's and Zola's shortcodes, built-in ones too", async () => {
  await assertBodies(
    { "hugo.toml": "", "static/a.png": PICTURE },
    (index) => `content/${index}.md`,
    [
      ['{{% note "A b" %}}c{{% /note %}}', "> A b: c"],
      ['{{< figure src="/a.png" alt="A" >}} {{</* box */>}}', "![A](/a.png) {{< box >}}"],
    ],
  );
  await assertBodies({ "config.toml": 'base_url = "/"' }, (index) => `content/${index}.md`, [
    ['{% box(a="b") %}c {% box() %}d{% end %}{% end %} {{ version() }}', "c d 2"],
  ]);
});

test("the report has one line for each name, and importing again keeps only edits", async () => {
  const body = '{% tip kind="a" %}A{% endtip %}\n\n{% tip %}B{% endtip %} {% pic /a.png %}';
  const old = oldBlog({
    "_config.yml": "",
    "a.png": PICTURE,
    "_posts/2024-01-01-a.md": post(body),
    "_posts/2024-01-02-b.md": post(body),
  });
  const site = emptySite({});
  const first = await runImport(site, old);
  const lines = first.report.split("\n").filter((line) => /tip|pic/.test(line));
  assert.deepEqual(lines, [
    'tip: "{body}" # 4 uses, first at src/posts/2024-01-01-a.md:7, with {kind}',
    'pic: "![]({1})" # 2 uses, first at src/posts/2024-01-01-a.md:9, with {1}',
  ]);

  fs.writeFileSync(site.at(rules), `${lines.join("\n")}\ntpi: ""`);
  fs.appendFileSync(site.at("src/posts/2024-01-02-b.md"), "Mine.");
  await runImport(site, old, { rules, isDryRun: true });
  assert.match(bodyOf(site, "src/posts/2024-01-01-a.md"), /tip/);
  const { report } = await runImport(site, old, { rules });
  assert.equal(bodyOf(site, "src/posts/2024-01-01-a.md"), "A\n\nB ![](/a.png)");
  assert.match(bodyOf(site, "src/posts/2024-01-02-b.md"), /tip[^]*Mine\.$/);
  assert.match(report, /2024-01-02-b\.md, which was edited/);
  assert.match(report, /rules\.yaml:3: No tag is called "tpi"/);
});

test("a rules file that is wrong stops the import, with its line", async () => {
  const old = oldBlog({ "_posts/2024-01-01-a.md": post("A") });
  for (const text of ['a: ""\nb: {body}', 'a: ""\na: "b"', "\n- a"]) {
    const site = emptySite({ [rules]: text });
    await assert.rejects(runImport(site, old, { rules }), /rules\.yaml:2: /);
    assert.ok(!fs.existsSync(site.at("src/posts")));
  }
});
