// Mermaid needs a browser to draw, but its parser can tell the writer of a mistake in the build.
import fs from "node:fs";
import { createRequire } from "node:module";
import vm from "node:vm";

interface Parser {
  parse(source: string): Promise<unknown>;
}

const POINTER_LINE = /^-*\^$/m;
/** This part of a message lists the parser's own names for dozens of tokens. */
const EXPECTED_TOKENS = /\s*Expecting[^]*/;

let parser: Parser | undefined;

const readMermaid = (module: string): string =>
  fs.readFileSync(createRequire(import.meta.url).resolve(module), "utf8");

/** Runs Mermaid in a context of its own, with just enough of a window for it to start. */
function loadParser(module: string): Parser {
  const window = vm.createContext({
    document: { nodeType: 9, createElement: () => ({}) },
    Element: class {},
    addEventListener() {},
    structuredClone,
    setTimeout,
    clearTimeout,
    TextEncoder,
    URL,
  });
  window.window = window;
  vm.runInContext(readMermaid(module), window, { displayErrors: false });
  return window.mermaid;
}

export async function syntaxErrorIn(
  source: string,
  module = "@mermaid-js/tiny",
): Promise<string | undefined> {
  try {
    parser ??= loadParser(module);
    await parser.parse(source);
    return undefined;
  } catch (error) {
    const { name, message } = error as Error;
    // Mermaid needed a browser API that is missing here, which says nothing about the diagram.
    if (name === "ReferenceError" || name === "TypeError") return undefined;
    const reason =
      name === "UnknownDiagramError"
        ? "Its first word names no kind of diagram that this Mermaid has"
        : String(message).replace(POINTER_LINE, "").replace(EXPECTED_TOKENS, "");
    const brief = reason.replace(/\s+/g, " ").trim().slice(0, 200).replace(/\.$/, "");
    return `This diagram is shown as its source. ${brief}. Fix it, or write mmd on the fence to show it as code.`;
  }
}
