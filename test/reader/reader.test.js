import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { unshield } from "../../lib/shikier/markdown/shield.ts";
import { hideLiteralBraces } from "../../lib/templates/literal-braces.ts";
import { complete } from "../../lib/reader/complete.ts";
import { readDate } from "../../lib/reader/dates.ts";
import { parseDocument } from "../../lib/reader/document.ts";
import { FIELDS } from "../../lib/reader/fields.ts";
import { resolveLayout } from "../../lib/reader/layouts.ts";
import { SEEDED } from "../support/blocks.js";
import { post } from "../support/site.js";

/** The reader's steps, for a post that has no data but its front matter. */
function read(content, name = "a.md") {
  const file = `src/posts/${name}`;
  const document = parseDocument(file, Buffer.from(content));
  resolveLayout(file, document, { directories: { includes: "_includes" }, layoutAliases: {} });
  const data = { ...document.data, page: { date: new Date(NaN) } };
  const { body, problems } = complete(file, data, document.body, document);
  const messages = problems().map(
    ({ severity, line, message }) => `${severity} ${line} ${message}`,
  );
  delete data.page;
  return { data, body: document.isBroken ? undefined : body, problems: messages };
}
const withLines = (lines) => read(`---\n${lines}\n---\n\n# Heading\n`, "2020-01-01-a.md");

const SAVED = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

test("property: however a post is saved, it reads the same", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: "grapheme" }),
      fc.constantFrom(...Object.values(SAVED)),
      (text, save) => {
        const clean = post(text, { description: JSON.stringify(text) });
        assert.deepEqual(read(save(clean)), read(clean));
      },
    ),
    SEEDED,
  );
});

test("Windows-1252 is read, with a warning, and other code pages are refused", () => {
  const legacy = (text) => read(Buffer.from(post(text), "latin1"));
  const { body, problems } = legacy("caf\xe9 \x93hi\x94 \x80");
  assert.equal(body, read(post("café “hi” €")).body);
  assert.match(problems.join(), /^warning 6 .*Windows-1252/);
  const others = {
    Cyrillic: "\n\xcf\xf0\xe8\xe2\xe5\xf2",
    "Shift JIS": "\n\x83T\x83O",
    "torn UTF-8": "\xc3\xa9\n\xff",
  };
  for (const [name, text] of Object.entries(others))
    assert.match(legacy(text).problems.join(), /^error 7 .*UTF-8/, name);
});

test("fields are read as meant", () => {
  const table = [
    ["Title: Up", { title: "Up" }],
    ["title: Rust: a tour", { title: "Rust: a tour" }],
    ["title: Fix #12 now", { title: "Fix #12 now" }],
    ['title: "Hello" again', { title: '"Hello" again' }],
    ["title: [RFC] `a`", { title: "[RFC] a", titleHtml: "[RFC] <code>a</code>" }],
    [
      "title: `Vec<T>` <b>",
      { title: "Vec<T> <b>", titleHtml: "<code>Vec&lt;T&gt;</code> &lt;b&gt;" },
    ],
    ["title: The `` ` `` key", { title: "The ` key", titleHtml: "The <code>`</code> key" }],
    ["title: It`s __init__", { title: "It`s __init__", titleHtml: undefined }],
    ["updateDate: 2024-04-01", { updated: "2024-04-01", updateDate: "2024-04-01" }],
    ["lastUpdated: true", { updated: undefined, lastUpdated: true }],
    ["taxonomies:\n  tags: [a, 2]\n  categories: [b]\n  authors: [c]", { tags: ["a", "2", "b"] }],
    ["title: Plain # a comment", { title: "Plain" }],
    ["title: 1.10", { title: "1.10" }],
    ["title:Tight", { title: "Tight" }],
    ["description: >\n  two\n  lines", { description: "two lines" }],
    ["pubDate: Jul 08 2022", { date: "2022-07-08" }],
    ["lastmod: 2024-04-01\nslug: other", { updated: "2024-04-01", slug: "other" }],
    ["published: false\nlayout: default", { draft: true, layout: undefined }],
    ["draft: Yes", { draft: true }],
    ['draft: "false"', { draft: false }],
    ["tags: css", { tags: ["css"] }],
    ["tags:", { tags: undefined }],
    ["tags: css, html", { tags: ["css", "html"] }],
    ["tags: #css #html", { tags: ["css", "html"] }],
    ["tags: [404, 1.10, F#]\ncategories: web", { tags: ["404", "1.10", "F#", "web"] }],
    ["tags:\n\t- a\n\t- b", { tags: ["a", "b"] }],
    [
      "permalink: notes/a\nredirect_from: [/old.html, /b]",
      { permalink: "/notes/a/", aliases: ["/old.html", "/b/"] },
    ],
    ["cover:\n  image: a.png", { image: "a.png" }],
    ["lang: pt_br", { lang: "pt-BR" }],
    ["Mine: { count: 2 }\ndata: 1", { Mine: { count: 2 }, data: 1 }],
  ];
  for (const [lines, expected] of table) {
    const { data, problems } = withLines(lines);
    assert.deepEqual(problems, [], lines);
    for (const [key, value] of Object.entries(expected)) assert.deepEqual(data[key], value, lines);
  }
});

test("TOML is read like YAML", () => {
  const { data } = read(
    '\n+++\ntitle = "T"\ndate = 2024-03-05T23:30:00-08:00\ndraft = false\ntags = ["a"]\n+++\nText',
  );
  assert.deepEqual(data, {
    title: "T",
    date: "2024-03-05T23:30:00-08:00",
    draft: false,
    tags: ["a"],
    slug: "a",
  });
});

test("a table or a map where a value belongs is read or refused, for every field", () => {
  assert.equal(read('+++\n[cover]\nimage = "a.png"\n+++').data.image, "a.png");
  for (const name of [...Object.keys(FIELDS), "url", "drfat"]) {
    for (const text of [
      `+++\n[${name}]\n+++`,
      `+++\n[[${name}]]\n+++`,
      `---\n${name}:\n  toString: 1\n---`,
    ]) {
      const { problems } = read(`${text}\n# Title`, "2020-01-01-a.md");
      assert.equal(problems.length, /image|url|drfat/.test(name) ? 0 : 1, text);
    }
  }
});

test("mistakes are refused at their line", () => {
  const bomb = [
    "a: &a [x,x,x,x,x,x,x,x,x]",
    ...[..."bcdefghi"].map(
      (name, index) => `${name}: &${name} [${Array(9).fill(`*${"abcdefgh"[index]}`)}]`,
    ),
  ];
  const table = [
    ["date: 03/04/2024", /^error 2 .*3 April 2024 or 4 March 2024/],
    ["date: 2023-02-29", /^error 2 .*not a date/],
    ["date: 2024-04-31", /^error 2 .*April 2024 has 30 days/],
    ["updated: 30 Feb 2024", /^error 2 .*February 2024 has 29 days/],
    ["date: 2024-25-03", /^error 2 .*no month 25/],
    ["date: 2024-03-05 25:00", /^error 2 .*no clock/],
    ["x: 1\ndrfat: true", /^error 3 .*"draft"/],
    ["publised: false", /^error 2 .*"published"/],
    ["draft: maybe", /^error 2 .*true or false/],
    ["draft: true\npublished: true", /^error 3 /],
    ["date: 2024-01-01\npubDate: 2024-01-02", /^error 3 .*2024-01-01.*2024-01-02/],
    ["title: a\ntitle: b", /^error 3 .*twice/],
    ["permalink: /../../x/", /^error 2 .*not a path/],
    ["slug: ../x", /^error 2 .*not a path/],
    ["aliases: [https://example.com/a]", /^error 2 .*not a path/],
    ["pagination: 3", /^error 2 .*Rename/],
    ["page: 3", /^error 2 .*Rename/],
    ["descripton: x", /^warning 2 .*"description"/],
    ["layout: fancy", /^warning 2 .*"fancy"/],
    [bomb.join("\n"), /^error 3 .*expands/],
    ["a: &a [*a]", /^error 2 .*expands/],
    [`a: ${"x".repeat(50_001)}`, /^error 1 .*50 KB/],
  ];
  for (const [lines, pattern] of table) assert.match(withLines(lines).problems.join("\n"), pattern);
  assert.match(read("---\ntitle: a\n\nText").problems[0], /never closed/);
});

test("the date and the title are never made up", () => {
  assert.match(read(post("", { date: undefined })).problems.join(), /no date/);
  assert.match(read(post("Text", { title: undefined })).problems.join(), /no title/);
  const { data, body } = read("\n# The *real* `title`\n\nText", "2024-03-05-real/index.md");
  assert.deepEqual(
    [data, body],
    [
      {
        title: "The real title",
        titleHtml: "The real <code>title</code>",
        slug: "real",
        date: "2024-03-05",
      },
      "\n\n\nText",
    ],
  );
});

test("property: any front matter gives data or a message with a line of the file", () => {
  const pieces = [
    "title",
    "date",
    "tags",
    "image",
    "draft",
    "aliases",
    ": ",
    " = ",
    "\n",
    "  ",
    "- ",
    "[",
    "]",
    "{",
    "}",
    '"',
    "&a",
    "*a",
    "#",
    "1",
    "null",
    "? ",
    "|",
    "!!",
  ];
  fc.assert(
    fc.property(
      fc.constantFrom("---", "+++"),
      fc.array(fc.constantFrom(...pieces), { maxLength: 12 }),
      (edge, parts) => {
        const text = `${edge}\n${parts.join("")}\n${edge}\nText`;
        const { data, body, problems } = read(text, "2020-01-01-a.md");
        assert.ok(problems.length || data.title);
        if (body) assert.equal(body.split("\n").length, text.split("\n").length);
        for (const problem of problems)
          assert.ok(parseInt(problem.split(" ")[1]) <= text.split("\n").length, problem);
      },
    ),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("dates keep the writer's day and offset", () => {
  const table = {
    "2024/03/05": "2024-03-05",
    "Tuesday, March 5th, 2024": "2024-03-05",
    "25.03.2024": "2024-03-25",
    "03/03/2024": "2024-03-03",
    "2024-03-05 23:30 -0800": "2024-03-05T23:30:00-08:00",
    "2024-03-05T01:02:03.456Z": "2024-03-05T01:02:03Z",
    "5 Mar 2024 12:15 am": "2024-03-05T00:15:00Z",
  };
  for (const [typed, date] of Object.entries(table)) assert.deepEqual(readDate(typed), { date });
  for (const bad of ["today", "Last Modified", "2024", "5/3/24", "2024-03-05 25:00"])
    assert.ok(readDate(bad).problem, bad);
});

test("property: a spelled day is read as that day, or refused with that day named", () => {
  const spellings = [
    ["en-GB", "long"],
    ["en-US", "full"],
    ["en-US", "medium"],
    ["sv", "short"],
    ["en-GB", "short"],
    ["de", "medium"],
  ];
  fc.assert(
    fc.property(
      fc.date({ min: new Date("1970"), max: new Date("2100"), noInvalidDate: true }),
      fc.constantFrom(...spellings),
      (day, [lang, dateStyle]) => {
        const { date, problem } = readDate(
          day.toLocaleDateString(lang, { dateStyle, timeZone: "UTC" }),
        );
        assert.ok((date ?? problem).includes(day.toISOString().slice(0, 10)), date ?? problem);
      },
    ),
    SEEDED,
  );
});

test("property: stray braces in prose are all hidden from Nunjucks, and all come back", () => {
  const pieces = fc.array(
    fc.constantFrom("{{", "}}", "{%", "%}", "{#id", "#}", " ", "name", "\n", "{", "<"),
    { maxLength: 12 },
  );
  fc.assert(
    fc.property(pieces, (parts) => {
      const text = hideLiteralBraces(
        parts.join(""),
        { isTag: () => false, isVariable: () => false },
        () => {},
      );
      assert.doesNotMatch(text, /\{[{%#]|#\}/);
      assert.equal(unshield(text), parts.join(""));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
