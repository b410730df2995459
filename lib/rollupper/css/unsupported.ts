// Syntax from other tools, which Lightning CSS would pass on to the browser or refuse with no advice.
import { isPackage, lineAt, projectPath } from "../files.ts";
import type { Problem } from "../problems.ts";

interface Rule {
  pattern: RegExp;
  advice: string;
}

const STRING_OR_COMMENT = /"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|url\([^"')]*\)|\/\*[^]*?\*\//g;
const STRING = /(?<!@import\s*(url\(\s*)?)("(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*')/g;

const TAILWIND: Rule = {
  pattern:
    /@import\s*(url\(\s*)?["']tailwindcss(\/(index|theme|utilities|base|components)(\.css)?)?["']|(?<=^|[\s{};])@(tailwind|apply|theme|utility|variant|custom-variant|source|plugin|config|reference)(?![\w-])/,
  advice:
    'needs Tailwind, which has not run on this file. Add "@tailwindcss/postcss" to a postcss.config.js: docs/scripts.md has the steps.',
};

const IN_MODULES: Rule[] = [
  {
    pattern: /@keyframes\s+:(global|local)/,
    advice: "is not supported. Put keyframes whose name must stay in a plain .css file.",
  },
  {
    pattern: /(?<!@keyframes\s+):(global|local)(?![\w(-])/,
    advice: "needs brackets around what it applies to, as in :global(.name).",
  },
  {
    pattern: /@value(?![\w-])|:import(?=\()/,
    advice: "is not supported. Write a custom property, as in --gap: 4px, and use var(--gap).",
  },
];

/** Keeps every offset and line where it was. */
export const toSpaces = (text: string): string => text.replace(/[^\n]/g, " ");

export const withoutComments = (css: string): string =>
  css.replace(STRING_OR_COMMENT, (found) => (found.startsWith("/*") ? toSpaces(found) : found));

export function findUnsupported(file: string, css: string, isModule: boolean): Problem[] {
  const rules = isModule ? [...IN_MODULES] : [];
  // The writer cannot fix a directive that another package has left in its CSS.
  const isTailwindItself = projectPath(file).includes("node_modules/tailwindcss/");
  if (!isPackage(file) || isTailwindItself) rules.push(TAILWIND);

  const code = withoutComments(css).replace(STRING, toSpaces);
  return rules.flatMap(({ pattern, advice }): Problem[] => {
    const match = pattern.exec(code);
    if (!match) return [];
    const line = lineAt(code, match.index);
    return [{ severity: "error", file, line, message: `${match[0]} ${advice}` }];
  });
}
