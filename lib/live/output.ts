// The HTML below an example's code: the result, the console, and what the page's script needs.
import { escapeHtml, type Site } from "../plugin.ts";
import { openTag, readTags, textOf } from "../shared/html.ts";
import { type Colours, documentOf, type Example, type Part } from "./example.ts";

interface Output {
  /** As HTML. */
  title: string;
  parts: Part[];
  words: Site["words"];
  colours: Colours;
  runner: string;
}

const SCRIPT_URL = /^\s*javascript:/i;

/** The document that shows until the page's script runs, and to readers without JavaScript. */
function withoutScripts(html: string): { html: string; hadScripts: boolean } {
  const { tags, write } = readTags(html);
  for (const tag of tags) {
    if (tag.name === "script") Object.assign(tag, { attributes: {}, body: "", replacement: "" });
    for (const [name, value] of Object.entries(tag.attributes)) {
      if (name.startsWith("on") || SCRIPT_URL.test(value)) delete tag.attributes[name];
    }
  }
  const written = write();
  return { html: written, hadScripts: written !== html };
}

export function renderOutput({ title, parts, words, colours, runner }: Output): string {
  const example: Example = {
    parts,
    words: { edit: words.liveEdit, reset: words.liveReset, loop: words.liveLoop },
  };
  const still = withoutScripts(documentOf(parts));
  const scriptBlocks = parts.filter(({ language }) => language === "javascript");
  const needsScript = still.hadScripts || scriptBlocks.length > 0;
  const isConsoleOnly = scriptBlocks.length === parts.length;
  const named = (word: string): string => (title ? `${word}: ${textOf(title)}` : word);

  return [
    // Feeds leave this element out by its class, and the search reads it as no text.
    openTag("div", {
      class: "live-output",
      "data-reads-as": "",
      "data-example": JSON.stringify(example),
      "data-colours": JSON.stringify(colours),
    }),
    openTag("iframe", {
      title: named(words.liveResult),
      sandbox: "allow-scripts allow-forms",
      srcdoc: still.html,
      ...(isConsoleOnly && { hidden: "" }),
    }),
    "</iframe>",
    openTag("div", {
      class: "live-console",
      role: "log",
      "aria-label": named(words.liveConsole),
      tabindex: "0",
      dir: "ltr",
    }),
    "</div>",
    needsScript ? `<noscript>${escapeHtml(words.liveNeedsScript)}</noscript>` : "",
    `<template><script data-allow>${runner}</script></template>`,
    "</div>",
  ].join("");
}
