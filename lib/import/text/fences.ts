// Keeps what follows a fence's backticks from changing its code, or from stopping the build.
import { parseFence } from "../../shikier/read/fence.ts";
import type { Work } from "../records.ts";
import { applyEdits, blocksIn, type Edit } from "./prose.ts";

const FILE_OPTION = /(?<=[\s{,])(file|filename|fileName)=/;
/** Comments that this blog would obey, and take out of the code. */
const MARKER = /\[(sh!|tl!|!code)\s/;
const ONLY_AN_INCLUDE = /^\{%-?\s*include\s+["'][^]*%\}$/;

export function replaceFenceInfo(
  text: string,
  replace: (info: string, code: string) => string,
): string {
  const edits = blocksIn(text).flatMap(({ token: { type, info, content }, start }): Edit[] => {
    const end = text.indexOf("\n", start);
    return type === "fence" && end >= 0 ? [[end - info.length, end, replace(info, content)]] : [];
  });
  return applyEdits(text, edits);
}

export function withSafeFences(text: string, work: Work, knewMarkers: boolean): string {
  return replaceFenceInfo(text, (typed, code) => {
    // Here, file= reads a file. Elsewhere it is a label.
    let info = typed.replace(FILE_OPTION, "title=").replace(/\{\s*(title="[^"]*")\s*\}/, " $1");
    const [language = ""] = /^\s*[\w+#.-]*/.exec(info) ?? [];
    // Twoslash would need the old blog's packages, and an include its files.
    let isRefused =
      /\btwoslash\b/.test(info) ||
      (ONLY_AN_INCLUDE.test(code.trim()) && !/html|liquid|jinja|^$/.test(language));
    const problems: string[] = [];
    parseFence(info, ({ severity, message }) => {
      isRefused ||= severity === "error";
      problems.push(message);
    });
    if (isRefused) info = ONLY_AN_INCLUDE.test(code.trim()) ? "liquid" : language;
    if (!knewMarkers && MARKER.test(code)) info = `${info || "text"} markers=false`;
    const place = `${info}\n${code.split("\n")[0]}`;
    if (isRefused)
      work.note(place, `The options "${typed.trim()}" would stop the build, so they are left out.`);
    else for (const message of problems) work.note(info, message);
    return info;
  });
}
