// The scanner is held to htmlparser2's tokenizer.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Tokenizer } from "htmlparser2";
import { readTags } from "../../lib/shared/html.ts";
import { significantMarkup, tokenize } from "../../lib/shared/markup.ts";
import { SEEDED } from "../support/blocks.js";

function theirTags(html) {
  const tags = [];
  let open;
  const text = (start, end) => html.slice(start, end);
  const endTag = (end) => tags.push({ ...open, end: end + 1 });
  const callbacks = {
    onopentagname: (start, end) =>
      (open = { name: text(start, end).toLowerCase(), start: start - 1, pairs: [] }),
    onattribname: (start, end) => open.pairs.push([text(start, end), ""]),
    onattribdata: (start, end) => (open.pairs.at(-1)[1] += text(start, end)),
    onopentagend: endTag,
    onselfclosingtag: endTag,
  };
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    new Proxy(callbacks, { get: (own, name) => own[name] ?? (() => {}) }),
  );
  tokenizer.write(html);
  tokenizer.end();
  return tags;
}

test("property: the same opening tags, places and attributes as htmlparser2 finds", () => {
  const pieces = [
    "<a",
    "<IMG",
    "<script>",
    "</script>",
    "<style>",
    "</STYLE >",
    "<textarea>",
    "</textarea>",
    "</a>",
    "<!--",
    "-->",
    "<!DOCTYPE a>",
    "<",
    ">",
    "/",
    " ",
    "\n",
    "=",
    '"',
    "'",
    ' class="b"',
    " href",
    "c",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: "max" }), (parts) => {
      // In a closing tag, only htmlparser2 takes a quoted ">" for the end.
      const html = parts.join("");
      fc.pre(!/<\/[a-z][^>]*["']/i.test(html));
      const opening = (all) =>
        all
          .filter(({ name }) => /^[a-z]/.test(name))
          .map(({ name, start, end, pairs }) => ({ name, start, end, pairs }));
      const theirs = theirTags(html);
      assert.deepEqual(opening(tokenize(html)), theirs);
      // A "<" inside a tag's name is the one thing that the quick scan takes for a new tag.
      fc.pre(!/<\/?[a-z][^\s>]*<|<\/[^>]*</i.test(html));
      const telling = (tags) => tags.filter(({ pairs }) => pairs.some(([key]) => key !== "class"));
      assert.deepEqual(telling(opening(significantMarkup(html))), telling(theirs));
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});

test("an edited tag keeps an attribute that is named like a property of every object", () => {
  const { tags, write } = readTags('<a constructor="Map" href="a" href="b">');
  tags[0].attributes.href += "/";
  assert.equal(write(), '<a constructor="Map" href="a/">');
});
