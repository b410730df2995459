// Markers, notes and lists of lines that are easy to lose in silence.
import assert from "node:assert/strict";
import { test } from "node:test";
import { renderer } from "../support/blocks.js";
import { all, fence } from "../support/site.js";

const render = await renderer();
const told = ({ problems }) => problems.map(({ severity, line }) => `${severity} ${line}`);

test("markers and notes work in the comments of Markdown and MDX", () => {
  for (const [language, line, row] of [
    ["md", "# Title <!-- [sh! highlight] -->", "highlight | # Title"],
    ["md", "- **a**. <!-- [!code ++] --> b", "add | - **a**. b"],
    ["markdown", "Text <!-- why [sh! --] -->", "remove | Text <!-- why -->"],
    ["mdx", "Text {/* [sh! ++] */}", "add | Text"],
    ["md", "Type `<!-- [sh! ++] -->`", " | Type `<!-- [sh! ++] -->`"],
    ["md", "<!-- a --> [sh! ++] <!-- b -->", " | <!-- a --> [sh! ++] <!-- b -->"],
    ["text", "a <!-- [sh! ++] -->", " | a <!-- [sh! ++] -->"],
  ])
    assert.deepEqual(render(fence(language, line)).rows, [row]);

  const noted = render(`${fence("md", "# A <!-- <1> -->\nB <!-- [sh! ++] <2> -->")}1. a\n2. b`);
  assert.equal(all(noted.document, ".code-note").length, 2);
  assert.doesNotMatch(noted.rows.join(), /<!--/);
  assert.deepEqual(noted.problems, []);
});

test("a note that no line names gets a warning, and an ordinary list gets none", () => {
  const list = "1. a\n2. b\n3. c";
  const unused = render(fence("js", "a; // <1>\nb; // <3>") + list);
  assert.deepEqual(told(unused), ["warning 1"]);
  assert.match(unused.problems[0].message, /names note 2 /);
  assert.deepEqual(render(fence("js", "a; // [sh! ++]") + list).problems, []);
});

test("a spare comma in a list of lines is a warning, and the lines are marked", () => {
  for (const info of ["js {1,}", "js {,1}", "js mark={1,,1}", "js/0,"]) {
    const result = render(fence(info, "a\nb"));
    assert.deepEqual([result.rows, told(result)], [["highlight | a", " | b"], ["warning 1"]]);
  }
});
