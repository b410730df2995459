// The short cut for simple front matter is held to the YAML parser.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readSimpleYaml } from "../../lib/reader/simple-yaml.ts";
import { readAnyYaml } from "../../lib/reader/yaml.ts";
import { SEEDED } from "../support/blocks.js";

test("usual front matter needs no parser", () => {
  const yaml = `
title: "Rust: a tour"
date: 2024-03-05 23:30 -0800

draft: true
tags:
  - C#
  - '1.10'
aliases: [/old/, "/older/"]
`;
  assert.deepEqual(
    readSimpleYaml(yaml).map(({ key, value, line }) => [line, key, value]),
    [
      [2, "title", "Rust: a tour"],
      [3, "date", "2024-03-05 23:30 -0800"],
      [5, "draft", true],
      [6, "tags", ["C#", "1.10"]],
      [9, "aliases", ["/old/", "/older/"]],
    ],
  );
});

test("property: whatever it reads, the parser reads alike and without a complaint", () => {
  const words = "a é 😀 null True true false 1 0x1F 0o7 .5 e3 .inf .NaN 2024-03-05 --- ... <<";
  const signs = [..."\"'\\[]{},:#&*!|>%@`?-+~=._/\t\r\u00a0\u0085\u2028\ufeff\0", " ", "\n", "\n "];
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...words.split(" "), " "), weight: 3 },
    fc.constantFrom(...signs),
  );
  const bare = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
  const text = fc
    .tuple(fc.constantFrom("", "", '"', "'"), bare)
    .map(([quote, inner]) => quote + inner + quote);
  const dashed = fc.tuple(fc.constantFrom("\n- ", "\n- ", "\n  - "), text);
  const value = fc.oneof(
    text.map((one) => ` ${one}`),
    fc.array(text, { maxLength: 2 }).map((items) => ` [${items.join(", ")}]`),
    fc.array(dashed, { maxLength: 2 }).map((items) => items.flat().join("")),
  );
  const key = fc.constantFrom("a", "b", "c-1", "title", "constructor", "Null", "true", "1");
  let taken = 0;
  fc.assert(
    fc.property(fc.array(fc.tuple(key, value), { minLength: 1, maxLength: 2 }), (fields) => {
      const yaml = fields.map((field) => `\n${field.join(":")}`).join("");
      const simple = readSimpleYaml(yaml);
      if (!simple) return;
      taken++;
      assert.deepEqual(
        simple,
        readAnyYaml(yaml, (...complaint) => assert.fail(complaint.join())),
      );
    }),
    { ...SEEDED, numRuns: 10_000 },
  );
  assert.ok(taken > 1000, `only ${taken} were simple`);
});
