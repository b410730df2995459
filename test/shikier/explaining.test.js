// Notes on lines, inline code, terminal colours and the names of languages.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import attrs from "markdown-it-attrs";
import { contrast, fromHex } from "../../lib/shikier/colour/contrast.ts";
import { languageId, LANGUAGE_ALIASES } from "../../lib/shikier/colour/languages.ts";
import { shiki } from "../../lib/shikier/colour/shiki.ts";
import { renderer, SEEDED } from "../support/blocks.js";
import { all, attribute, fence } from "../support/site.js";

const render = await renderer();
const list = (length, first = 1) =>
  Array.from({ length }, (_, index) => `${first + index}. Item\n`).join("");
/** Each line as its badges' numbers and its text. */
const noted = ({ document }) =>
  all(
    document,
    ".line",
    (line) => `${all(line, ".code-note", attribute("data-note"))}|${line.textContent}`,
  );

test("a number in a comment becomes a badge that leads to its item", () => {
  const code =
    "a(); // <1>\nb(); // why (2)! [sh! ++]\n// <1> <2>\nc('// <1>');\nd(); // Vec<1> f(1)!";
  const result = render(`${fence("js", code)}\n1. One\n   1. Inner\n2. **Two**\n\n   More\n`);
  assert.deepEqual(noted(result), [
    "1|a();",
    "2|b(); // why",
    "1,2|c('// <1>');",
    "|d(); // Vec<1> f(1)!",
  ]);
  assert.deepEqual(result.problems, []);
  const { document } = result;
  assert.deepEqual(all(document, ".code-notes [data-note]", attribute("data-note")), ["1", "2"]);
  const badge = document.querySelector(".sh--add .code-note");
  assert.equal(badge.getAttribute("aria-label"), "Note 2");
  assert.equal(document.querySelector(`${badge.getAttribute("href")} strong`).textContent, "Two");
});

test("notes work in any comment, in plain text, in a diff, and below the last line", () => {
  const table = [
    ["html", "<b> <!-- <1> -->", "1|<b>"],
    ["css", "a {} /* (1)! */", "1|a {}"],
    ["jsx", "<a>{/* <1> */}</a>", "1|<a></a>"],
    ["sql", "SELECT 1 -- <1>", "1|SELECT 1"],
    ["yaml", "a: b # (1)!", "1|a: b"],
    ["console", "$ ls # <1>", "1|$ ls"],
    ["", "a # <1><2>", "1,2|a"],
    ["diff-js", "+a(); // <1>", "1|a();"],
    ["js", "a();\n// <1>", "1|a();"],
    ["js markers=false", "a(); // <1>", "|a(); // <1>"],
    ["cpp", "get <1> (a);", "|get <1> (a);"],
  ];
  for (const [info, code, line] of table)
    assert.deepEqual(noted(render(fence(info, code) + list(2))), [line], info);
});

test("a number with no item is a warning, and stays in the code", () => {
  const result = render(fence("js", "a(); // <3>\nb(); // <4> <1>") + list(2, 3));
  assert.deepEqual(noted(result), ["3|a();", "4|b(); // <1>"]);
  assert.deepEqual(
    result.problems.map(({ severity, line }) => [severity, line]),
    [["warning", 3]],
  );
  assert.match(result.problems[0].message, /<1>.*from 3 to 4/);
});

test("a list after a block without notes is an ordinary list, and equal blocks share no ids", () => {
  assert.match(render(fence("js", "a('<1>');") + list(1)).html, /<ol>\n<li>Item/);
  const { document } = render((fence("js", "a(); // <1>") + list(1) + "\n").repeat(2));
  assert.equal(new Set(all(document, "li", attribute("id"))).size, 2);
});

const COMMENTS = { js: ["// ", ""], python: ["# ", ""], css: ["/* ", " */"], text: ["# ", ""] };
const notedLines = fc.array(
  fc.record({
    code: fc.constantFrom("a", "  b(1)", 'c("<1>")', "d<2>(e)", "f(3)!", "é 😀 &amp;", "{{ g }}"),
    numbers: fc.uniqueArray(fc.integer({ min: 1, max: 12 }), { maxLength: 3 }),
    spell: fc.constantFrom(
      (number) => `<${number}>`,
      (number) => `(${number})!`,
    ),
  }),
  { minLength: 1, maxLength: 6 },
);
const typed = (language, { code, numbers, spell }) =>
  numbers.length ? `${code} ${COMMENTS[language].join(numbers.map(spell).join(" "))}` : code;
const blockOf = (language, lines) =>
  fence(language, lines.map((line) => typed(language, line)).join("\n"));
const languages = fc.constantFrom(...Object.keys(COMMENTS));

test("property: each number becomes a badge on its line, or stays and is reported", () => {
  fc.assert(
    fc.property(
      languages,
      notedLines,
      fc.integer({ min: 1, max: 12 }),
      (language, lines, items) => {
        const result = render(blockOf(language, lines) + list(items));
        const lost = lines.map(({ numbers }) => numbers.filter((number) => number > items));
        assert.deepEqual(
          noted(result),
          lines.map((line, index) => {
            const badges = line.numbers.filter((number) => number <= items);
            return `${badges}|${typed(language, { ...line, numbers: lost[index] })}`;
          }),
        );
        const named = new Set(lines.flatMap(({ numbers }) => numbers).filter((n) => n <= items));
        const unused = Array(named.size ? items - named.size : 0).fill(1);
        assert.deepEqual(
          result.problems.map(({ line }) => line),
          [...lost.flatMap((numbers, index) => numbers.map(() => index + 2)), ...unused],
        );
      },
    ),
    SEEDED,
  );
});

test("property: with no ordered list right after it, a block is as typed and nothing is said", () => {
  const after = fc.constantFrom("", "- Item\n", `Text\n\n${list(3)}`, `> ${list(1)}`);
  fc.assert(
    fc.property(languages, notedLines, after, (language, lines, rest) => {
      const result = render(blockOf(language, lines) + rest);
      assert.deepEqual(
        noted(result),
        lines.map((line) => `|${typed(language, line)}`),
      );
      assert.deepEqual([result.problems, all(result.document, ".code-notes")], [[], []]);
    }),
    SEEDED,
  );
});

test("inline code is coloured if it ends in a language's name, and else is as typed", () => {
  const { document } = render("`await f('<b>', {{ a }}){:JS}`");
  assert.deepEqual(all(document, "code.code-inline"), ["await f('<b>', {{ a }})"]);
  assert.ok(all(document, "code span").length > 2);
  for (const text of ["a{:klingon}", "{:js}", "Total: {:d}", "a{:js} b", "{:?}"]) {
    const { html, problems } = render(`\`${text}\``);
    assert.deepEqual([html, problems], [`<p><code>${text}</code></p>\n`, []]);
  }
});

test("escape codes become styles, which last until they are reset", () => {
  const { document, rows } = render(
    fence(
      "ansi",
      "\x1b[1;31m<a>\nb\x1b[22m c\x1b[m d\x1b[2K \x1b]8;;https://a.example\x1b\\e\x1b]8;;\x07 # [sh! ++]\n\\e[4m\x1b",
    ),
  );
  assert.deepEqual(rows, [" | <a>", "add | b c d e", " | \\e[4m"]);
  const styles = all(document, ".line span", (span) => [
    span.textContent,
    span.getAttribute("style"),
  ]);
  const red = /^color:light-dark\(#\w{6},#\w{6}\)/.exec(styles[0][1])[0];
  assert.deepEqual(styles, [
    ["<a>", `${red};font-weight:bold`],
    ["b", `${red};font-weight:bold`],
    [" c", red],
  ]);
});

test("every terminal colour can be read in both schemes, also on a background", () => {
  const codes = Array.from({ length: 256 }, (_, number) => [
    `38;5;${number}`,
    `2;33;48;5;${number}`,
    `7;38:2::${number}:9:200`,
  ]);
  const { document } = render(
    fence(
      "ansi",
      codes
        .flat()
        .map((code) => `\x1b[0;${code}mx`)
        .join("\n"),
    ),
  );
  const styles = all(document, ".line span", attribute("style"));
  assert.equal(styles.length, 3 * 256);
  for (const style of styles) {
    const [text, background = "#ffffff,#0d1117"] = style.split(";");
    const [inks, papers] = [text, background].map((value) => value.match(/#\w+/g).map(fromHex));
    for (const scheme of [0, -1])
      assert.ok(contrast(inks.at(scheme), papers.at(scheme)) >= 4.5, style);
  }
});

test("other tools' names for languages need no setting", () => {
  for (const [id, names] of Object.entries(LANGUAGE_ALIASES)) {
    assert.ok(id === "text" || shiki.grammar(id).some(({ name }) => name === id), id);
    for (const name of names.split(" ")) assert.equal(languageId(name), id, name);
  }
  for (const info of ["nasm", "rust=", "c++", "js=+", "js!", "Language-JS", "c++= {1}"]) {
    const { document, problems } = render(fence(info, "mov eax, 1"));
    assert.deepEqual([problems, all(document, ".line span").length > 0], [[], true], info);
  }
  assert.match(render(fence("rust=40", "a")).html, /language-id">rust<.*counter-set:line 40/);
  assert.match(render(fence("startLineNumber=40", "a")).html, /^(?!.*language-id).*line 40/);
});

test("the languages setting takes aliases and grammars, and names what is wrong with one", async () => {
  const mine = {
    scopeName: "source.mine",
    patterns: [{ match: "shout", name: "keyword" }, { include: "source.json" }],
  };
  const broken = { scopeName: "source.broken", patterns: [null] };
  const own = await renderer(undefined, {
    Flow: "ts",
    mine,
    also: "mine",
    term: "console",
    typo: "jss",
    broken,
  });
  const code = (html) => /<code>.*/.exec(html)[0];
  assert.equal(code(own(fence("flow", "let a: B")).html), code(own(fence("ts", "let a: B")).html));
  assert.match(own(fence("term", "$ ls")).html, /frame-terminal.*data-copy="ls"/);
  for (const source of [
    fence("mine", "shout a 1"),
    fence("also", "shout a 1"),
    "`shout a 1{:mine}`",
  ])
    assert.deepEqual(
      all(own(source).document, "span[class^=_]", (span) => span.textContent.trim()),
      ["shout", "1"],
    );
  for (const [name, pattern] of [
    ["typo", /"typo".*"jss"/],
    ["broken", /grammar for "broken"/],
  ]) {
    const { rows, problems } = own(fence(name, "a"));
    assert.deepEqual([rows, problems.length], [[" | a"], 1]);
    assert.match(problems[0].message, pattern);
  }
});

test("markdown-it-attrs gets the braces that hold attributes, and no others", async () => {
  const both = await renderer();
  both.markdown.use(attrs);
  const table = {
    "js {2}": "highlight",
    "js{2}": "highlight",
    "js ins={2}": "add",
    "js {hl_lines=[2]}": "highlight",
    "js {2} {.wide #x}": "highlight",
  };
  for (const [info, mark] of Object.entries(table)) {
    const { rows, problems } = both(fence(info, "a\nb"));
    assert.deepEqual([rows, problems], [[" | a", `${mark} | b`], []], info);
  }
  const { document } = both(`${fence("js {#x .wide}", "a")}\nText \`a{:js}\`{.b} {.c}`);
  assert.equal(all(document, "#x.code-block.wide, p.c > code.code-inline.b").length, 2);
});
