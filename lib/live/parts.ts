// Takes the code out of a `::: live`, and reports what cannot be run.
import type { CodeBlock, Container } from "../plugin.ts";
import type { Language, Part } from "./example.ts";

/** The languages that can run, by Shiki's ids, with the names that writers know them by. */
const NAMES: Record<Language, string> = { html: "html", css: "css", javascript: "js" };

const canRun = (language: string): language is Language => Object.hasOwn(NAMES, language);

function partOf({ language, title, code, report }: CodeBlock): Part | undefined {
  if (canRun(language)) return { language, name: title || NAMES[language], code };
  const found = language && language !== "text" ? `is ${language}` : "names none of them";
  const message = `A live example runs html, css and js, and this block ${found}. Move it out of "::: live". For a demo with TypeScript or packages, use {% rollup %}.`;
  report({ severity: "error", message });
  return undefined;
}

export function partsOf({ codeBlocks, tokens, report }: Container): Part[] {
  if (codeBlocks.length === 0) {
    const message = `This live example has no code. Put a block of html, css or js inside it.`;
    report({ severity: "error", message });
  }
  if (tokens.some(({ type, info }) => type === "container_open" && info === "live")) {
    const message = `This live example holds another. End it with ":::" before the next one starts.`;
    report({ severity: "error", message });
  }
  return codeBlocks.flatMap((block) => partOf(block) ?? []);
}
