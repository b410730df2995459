import assert from "node:assert/strict";
import { test } from "node:test";
import { parseHTML } from "linkedom";
import MarkdownIt from "markdown-it";
import { githubMarkdown } from "../lib/markdown/index.ts";
import { outline, readingMinutes, summary } from "../lib/posts/content.ts";
import { tagSlug } from "../lib/posts/tags.ts";
import site from "../src/_data/site.ts";
import { all, attribute } from "./support/site.js";

const markdown = new MarkdownIt({ html: true }).use(githubMarkdown, site.words);
const render = (source) =>
  parseHTML(`<html><body>${markdown.render(source)}</body></html>`).document;

test("heading ids are GitHub's, unique, never empty, and leave the writer's alone", () => {
  const source = [
    "What's `new`?",
    "Same",
    "Same",
    "日本語",
    "🎉",
    "Demo",
    "One {#own}",
    "Two { #two }",
    "Own",
    "[A](b)",
  ]
    .map((text) => `## ${text}\n`)
    .join("");
  const document = render(`${source}\n<div id="demo"></div>`);
  const ids = [
    "whats-new",
    "same",
    "same-1",
    "日本語",
    "section",
    "demo-1",
    "own",
    "two",
    "own-1",
    "a",
  ];
  assert.deepEqual(all(document, "h2", attribute("id")), ids);
  assert.deepEqual(
    all(document, ".anchor", attribute("href")),
    ids.map((id) => `#${id}`),
  );
  assert.equal(document.querySelector("#two").textContent, "Two");
  assert.equal(document.querySelector("#demo").localName, "div");
});

test("alerts, in both spellings", () => {
  const document = render(
    "> [!NOTE]\n> One\n>\n> > Quoted\n\n:::warning[Mind <this>]\nTwo\n:::\n\n> Plain".replace(
      "<this>",
      "`this`",
    ),
  );
  assert.deepEqual(
    all(document, ".alert", (alert) => [alert.className, ...all(alert, "p")]),
    [
      ["alert alert-note", site.words.note, "One", "Quoted"],
      ["alert alert-warning", "Mind this", "Two"],
    ],
  );
  assert.equal(all(document, "blockquote").length, 2);
});

test("task lists, tables, footnotes and autolinks", () => {
  const document = render(
    "- [x] a\n- [ ] b\n- \\[x] c\n\n|h|\n|-|\n|d|\n\nSee[^1] https://example.com/a, www.example.org/b. README.md\n\n[^1]: Note",
  );
  assert.deepEqual(
    all(document, "li input", (input) => input.hasAttribute("checked")),
    [true, false],
  );
  assert.deepEqual(all(document, ".table td"), ["d"]);
  assert.deepEqual(all(document, "a", attribute("href")), [
    "#fn1",
    "https://example.com/a",
    "http://www.example.org/b",
    "#fnref1",
  ]);
});

test("the summary is the first paragraph with text", () => {
  assert.equal(
    summary(
      markdown.render("![a](b)\n\n> [!NOTE]\n> Aside\n\nA *b* & `<c>`[^1]\n\nMore\n\n[^1]: x"),
    ),
    "A b & <c>",
  );
  assert.match(summary(markdown.render("word ".repeat(100))), /^(word ){30,40}word…$/);
});

test("the outline and the reading time", () => {
  assert.deepEqual(outline(markdown.render("## A & `b`\n### C\n#### D")), [
    { level: 1, id: "a--b", text: "A & b" },
    { level: 2, id: "c", text: "C" },
  ]);
  assert.deepEqual(["", "word ".repeat(660), "日本".repeat(440)].map(readingMinutes), [1, 3, 2]);
});

test("tags that differ get URLs that differ", () => {
  const table = {
    Rust: "rust",
    "F#": "f-sharp",
    "C++": "c-plus-plus",
    ".NET": "dot-net",
    "Node.js 14": "node-js-14",
    日記: "日記",
    "🦀": "1f980",
    "../": "dot",
  };
  for (const [tag, slug] of Object.entries(table)) assert.equal(tagSlug(tag), slug);
});
