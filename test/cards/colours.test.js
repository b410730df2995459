import assert from "node:assert/strict";
import { test } from "node:test";
import { coloursIn } from "../../lib/cards/colours.ts";

function read(accent, more = "") {
  const problems = [];
  const css = `:root { --paper: black; --ink: white; --muted: gray; --accent: ${accent}; } ${more}`;
  return { ...coloursIn(Buffer.from(css), (problem) => problems.push(problem)), problems };
}

test("a card reads the dark scheme's colour, however it is written", () => {
  for (const [value, expected, more] of [
    ["light-dark(red, #123456)", "#123456"],
    ["rebeccapurple", "#663399"],
    ["light-dark(rgb(1 2 3), hsl(120 100% 25%))", "#008000"],
    ["oklch(62.8% 0.2577 29.23)", "#ff0000"],
    ["light-dark(blue, oklch(62.8% 0.2577 29.23))", "#ff0000"],
    ["color-mix(in srgb, light-dark(red, blue), var(--paper))", "#000080"],
    ["var(--brand)", "#0000ff", ":root { --brand: light-dark(red, blue) }"],
    ["var(--missing, blue)", "#0000ff"],
    ["red", "#0000ff", ":root { --accent: blue } /* --accent: lime; */"],
    ["red", "#ff0000", "@media print { :root { --accent: blue } } .demo { --accent: blue }"],
  ]) {
    const { accent, problems } = read(value, more);
    assert.deepEqual([accent, problems], [expected, []], value);
  }
});

test("a colour that cannot be read gives a warning, and the template's colours", () => {
  for (const value of ["currentColor", "var(--accent)", '"><script>', "AccentColor"]) {
    const { paper, problems } = read(value);
    assert.equal(paper, "#18181a");
    assert.match(problems[0].message, /cannot read --accent/);
  }
});
