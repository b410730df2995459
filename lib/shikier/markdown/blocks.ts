// Renders fenced and indented blocks, and tells their problems with the post's line.
import path from "node:path";
import type MarkdownIt from "markdown-it";
import type { RenderRule } from "markdown-it/lib/renderer.mjs";
import { type BlockProblem, collectIn } from "../problems.ts";
import { type Fence, parseFence } from "../read/fence.ts";
import { excerpt, fileToShow } from "../read/files.ts";
import { NOTE } from "../read/notations/notes.ts";
import { type Annotators, type SourceLine, toSource } from "../read/source.ts";
import { withAttributes } from "./attributes.ts";
import { takeOverFences } from "./fences.ts";
import type { Host } from "./host.ts";
import { fileOf, lineInFile, trackLines } from "./lines.ts";
import { findNotes, tieNotes } from "./notes.ts";
import { renderTab } from "./tabs.ts";

interface Reading {
  fence: Fence;
  source: SourceLine[];
  problems: BlockProblem[];
  /** Where the code comes from, if not from the post. */
  shownFile?: string;
}

/** An indented block has no fence to carry options, so it is shown just as typed. */
const INDENTED = "markers=false showLineNumbers=false";

function readBlock(
  info: string,
  body: string,
  post: string,
  { annotators = {} }: Annotators,
  { colourer, includesFolder, refusalOf }: Host,
): Reading {
  const problems: BlockProblem[] = [];
  const reportAt = collectIn(problems);
  const fence = parseFence(info, reportAt(-1), Object.keys(annotators));
  const extension = path.extname(fence.file ?? "").slice(1);
  if (!fence.language && extension && colourer.languageId(extension)) fence.language = extension;

  const language = colourer.languageId(fence.language) ?? "text";
  const folders = { post: path.dirname(post), includes: includesFolder(), refusalOf };
  const file = fileToShow(body, fence, language, folders, reportAt(-1));
  const code = file?.code ?? body;
  const folder = path.dirname(file?.path ?? post);
  const annotate = annotators[fence.annotator ?? ""] ?? toSource;
  const whole = annotate(code, { language, folder, reportAt });
  const source = file ? excerpt(whole, file, fence, reportAt(-1)) : whole;
  return { fence, source, problems, shownFile: file?.name };
}

export function codeBlocks(markdown: MarkdownIt, host: Host): void {
  trackLines(markdown);

  const render: RenderRule = (tokens, index, options, env = {}) => {
    const token = tokens[index];
    if (!token) return "";
    const file = fileOf(env) ?? "Markdown";
    const isFence = token.type === "fence";
    const info = isFence ? token.info : INDENTED;
    const reading = readBlock(info, token.content, file, options as Annotators, host);
    const { fence, source, shownFile } = reading;

    fence.labels = host.labelsFor?.(env);
    const list = findNotes(tokens, index, file);
    if (list && source.some(({ text }) => NOTE.test(text))) fence.notes = list;
    const { html, problems, hasNotes } = host.colourer.block(source, fence, info);
    if (list && hasNotes) tieNotes(tokens, index, list);

    for (const { severity, message, line } of [...reading.problems, ...problems]) {
      const parsedLine = (token.map?.[0] ?? 0) + (isFence && !shownFile ? line : 0);
      host.onProblem({
        severity,
        file,
        line: lineInFile(env, parsedLine, () => host.sourceOf(file)),
        message: shownFile && line ? `In line ${line} of "${shownFile}": ${message}` : message,
      });
    }
    const tab = renderTab(tokens, index, fence.title || fence.language || "text", env);
    return tab + withAttributes(html, token);
  };
  takeOverFences(markdown).renderCode = render;
  markdown.renderer.rules.code_block = render;
}
