// A script or stylesheet that a plain tag names is copied alone, and as it is.
import fs from "node:fs";
import type { Tag } from "../shared/html.ts";

const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx)$/i;
/** An import of a file or a package, not of a whole address or a path of the site. */
const LOCAL_IMPORT =
  /(?:^|[;}\n])\s*(?:import|export)\b(?:[^"'`;()]{0,500}\bfrom)?\s*["'](?!\w+:|\/)/;
const RELATIVE_CSS_URL = /(?:url\(\s*["']?|@import\s*["'])(?![a-z]+:|[/#"'\s)]|%23)/i;
const CSS_COMMENT_OR_DATA = /\/\*[^]*?\*\/|"data:[^"]*"|'data:[^']*'/g;

/** Why the copy will not work in a browser. */
export function whyNeedsBundling({ name, attributes }: Tag, file: string): string | undefined {
  const text = (): string => fs.readFileSync(file, "utf8");
  if (name === "script" && (NEEDS_COMPILING.test(file) || LOCAL_IMPORT.test(text())))
    return "is published as it is, without its imports or compiling. Load it with {% rollup %}.";
  const isStylesheet = name === "link" && /\bstylesheet\b/i.test(attributes.rel ?? "");
  if (isStylesheet && RELATIVE_CSS_URL.test(text().replace(CSS_COMMENT_OR_DATA, "data:")))
    return "is published without the files that it names. Import it from a {% rollup %} script, or move it all to public/.";
  return undefined;
}
