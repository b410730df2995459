// A new case is a new entry in test/cases: "=== name", Markdown, "--- shows", then "marks | text" rows.
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { renderer, rowsOf } from "../support/blocks.js";
import { blog, post } from "../support/site.js";

const cases = fs.readdirSync("test/cases").flatMap((file) =>
  fs
    .readFileSync(`test/cases/${file}`, "utf8")
    .split(/^=== /m)
    .slice(1)
    .map((entry) => {
      const [, name, body, shown] = /^(.*)\n([^]*?)^--- shows\n([^]*)$/m.exec(entry);
      const rows = shown
        .trimEnd()
        .split("\n")
        .map((row) =>
          row.replace(
            /^([^|]*)\| ?/,
            (_, marks) => `${marks.trim().split(/\s+/).sort().join(" ")} | `,
          ),
        );
      return { name, body, rows };
    }),
);

describe("in a real build", async () => {
  const site = await blog(
    Object.fromEntries(cases.map(({ body }, index) => [`src/posts/case-${index}.md`, post(body)])),
  ).build();
  for (const [index, { name, rows }] of cases.entries()) {
    test(name, () => assert.deepEqual(rowsOf(site.page(`/posts/case-${index}/`)), rows));
  }
});

for (const theme of ["rose-pine", "dark-plus"]) {
  test(`the theme ${theme} gives the same text and classes`, async () => {
    const render = await renderer(theme);
    // Template tags need the real build above.
    for (const { name, body, rows } of cases.filter(
      ({ body }) => !/\{% (raw|include)/.test(body),
    )) {
      assert.deepEqual(render(body).rows, rows, name);
    }
  });
}
