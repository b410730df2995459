// In Markdown, a {% highlight %} tag becomes a fence before the template engine can read its code.
import type MarkdownIt from "markdown-it";
import { highlightTagInfo } from "../read/notations/prism.ts";
import { hideAt, offsetsToHide, unshield } from "./shield.ts";

const HIGHLIGHT_TAG =
  /\{%-?\s*highlight\b([^%\n]{0,200}?)-?%\}([^]*?)\{%-?\s*endhighlight\s*-?%\}/g;
const OPENING_TAG = /^\{%-?\s*highlight\b/;
const NOTHING_MORE_ON_LINE = /^[ \t]*(\r?\n|$)/;
const EMPTY_FIRST_LINE = /^[ \t]*\r?\n/;
const EMPTY_LAST_LINE = /\n[ \t]*$/;

/** A fence must be longer than any run of backticks inside it. */
function fenceFor(code: string): string {
  const runs = code.match(/`+/g) ?? [];
  const longest = runs.reduce((most, run) => Math.max(most, run.length), 2);
  return "`".repeat(longest + 1);
}

export function highlightTagsToFences(source: string, markdown: MarkdownIt): string {
  if (!source.includes("endhighlight")) return source;
  // A tag that is only being shown is hidden first, so that it cannot pair with a real one.
  const inCode = [...offsetsToHide(source, markdown)];
  const shownTags = inCode.filter((at) => OPENING_TAG.test(source.slice(at, at + 30)));
  const real = hideAt(source, new Set(shownTags));

  function toFence(tag: string, parameters: string, body: string, offset: number): string {
    const fence = fenceFor(body);
    const before = real.slice(real.lastIndexOf("\n", offset) + 1, offset);
    const isLastOnLine = NOTHING_MORE_ON_LINE.test(real.slice(offset + tag.length));
    const code = body.replace(EMPTY_FIRST_LINE, "");
    return [
      before.trim() ? "\n" : "",
      `${fence}${highlightTagInfo(parameters)}\n${code}`,
      EMPTY_LAST_LINE.test(code) ? "" : "\n",
      fence,
      isLastOnLine ? "" : "\n",
    ].join("");
  }
  return unshield(real.replace(HIGHLIGHT_TAG, toFence));
}
