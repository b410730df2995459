// A Nunjucks tag that is put around a post: an error inside it is reported, and the build goes on.
import path from "node:path";
import { promisify } from "node:util";
import type { Problem, Report } from "../plugin.ts";
import { isPrematureUse } from "../shared/internals.ts";
import { TEX, TEX_ADVICE } from "./literal-braces.ts";
import type { Nunjucks } from "./types.ts";

export const ATTEMPT = "attempt";

type Done = (error: Error | null, text?: unknown) => void;
type Context = { ctx: { page: { inputPath: string } } };
type Nodes = { CallExtensionAsync: new (...parts: unknown[]) => unknown };

interface Parser {
  nextToken(): { value: string };
  advanceAfterBlockEnd(name?: string): void;
  parseUntilBlocks(name: string): unknown;
}

const TAG_START = /\{[{%]/;
/** Errors that come with no line, or a wrong one, but name what they miss. */
const MISSING_NAME =
  /(?:template|filter) not found: (.*)|(?:call `|shortcode `|Filter `|\b(?=range\(\)))(?:.*\[")?(\w+)/;
const TAG_NAME = /\{%-?\s*(end)?(\w+)/g;
const PAIRED_BUILT_IN = /^(if|for|macro|call|filter|block|switch)$/;
const OWN_LINE = /^.*\[Line (\d+)/;

/** Finds the tag that was left open, since Nunjucks says only that the text has ended. */
function findUnclosed(
  text: string,
  pairedTags: string[],
): { name: string; line: number } | undefined {
  const open: { name: string; index: number }[] = [];
  for (const match of text.matchAll(TAG_NAME)) {
    const [, end, name = ""] = match;
    if (end && open.at(-1)?.name === name) open.pop();
    else if (!end && (PAIRED_BUILT_IN.test(name) || pairedTags.includes(name)))
      open.push({ name, index: match.index });
  }
  const last = open.at(-1);
  return last && { name: last.name, line: text.slice(0, last.index).split("\n").length };
}

/** Nunjucks reports on several lines: where, then where for each include, and then what. */
function lastLineOf({ message }: Error): string {
  const lastLine = message.trim().split("\n").at(-1) ?? "";
  return lastLine.trim().replace(/^(\w*Error: )+/, "");
}

function adviceFor(lineText: string, unclosedTag: string | undefined): string {
  if (TEX.test(lineText)) return TEX_ADVICE;
  if (unclosedTag) return `Close this tag with {% end${unclosedTag} %}.`;
  return "Fix the tag, or put it in backticks to show it.";
}

export function tagProblem(
  error: Error & { originalError?: Error },
  file: string,
  text: string,
  pairedTags: string[] = [],
): Problem {
  const causes = error.originalError ? [error, error.originalError] : [error];
  const reason = causes.map(lastLineOf).join(": ");
  const lines = text.split("\n");
  /** The first line with a tag that holds the text, or 0. */
  const lineWith = (part: string): number =>
    lines.findIndex((row) => TAG_START.test(row) && row.includes(part)) + 1;

  const [, missing, called] = MISSING_NAME.exec(reason) ?? [];
  const name = path.basename(missing ?? called ?? "");
  const unclosed = reason.includes("end of file") ? findUnclosed(text, pairedTags) : undefined;
  const namedLine = name ? lineWith(name) : Number(OWN_LINE.exec(error.message)?.[1] ?? 0);
  const line = unclosed?.line ?? (namedLine || lineWith("") || 1);

  const message = reason.includes("template not found")
    ? `"${name}" cannot be included. Name a file in _includes, or one in the project that is not hidden.`
    : `Nunjucks stops here: ${reason}. ${adviceFor(lines[line - 1] ?? "", unclosed?.name)}`;
  return { severity: "error", file, line, message };
}

/** `bodies` has each post's text, to find an error's line in. */
export const attemptTag = (
  { runtime }: Nunjucks,
  bodies: Map<string, string>,
  report: Report,
): object => ({
  tags: [ATTEMPT],

  parse(parser: Parser, nodes: Nodes): unknown {
    parser.advanceAfterBlockEnd(parser.nextToken().value);
    const body = parser.parseUntilBlocks(`end${ATTEMPT}`);
    parser.advanceAfterBlockEnd();
    return new nodes.CallExtensionAsync(this, "run", undefined, [body]);
  },

  run({ ctx: { page } }: Context, body: (done: Done) => void, done: Done): void {
    function onRendered(text: unknown): void {
      done(null, runtime.markSafe(text));
    }
    function onError(error: Error): void {
      if (isPrematureUse(error)) {
        done(error);
      } else {
        report(tagProblem(error, page.inputPath, bodies.get(page.inputPath) ?? ""));
        done(null, "");
      }
    }
    // As a promise, the body fails in one way, whether it throws or gives its callback an error.
    const renderBody = promisify(body);
    renderBody().then(onRendered, onError);
  },
});
