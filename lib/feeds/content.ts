// A post's HTML for a feed reader, which has none of our CSS and runs no scripts.
import { idsIn, withoutClass, withoutScripts } from "../shared/html.ts";
import { absoluteUrl, encodePath, mapLocalUrls } from "../shared/urls.ts";

const CODE_BLOCK =
  /<div class="code-block [^>]*>(?:<div class="code-header">(.*?)<\/div>)?<pre[^>]*><code>([^]*?)<\/code><\/pre><\/div>/g;
const TAB = /<label class="code-tab">.*?<\/label>/g;
const TITLE = /<span class="code-title">(.*?)<\/span>/;
const REMOVED_LINE = /<span class="line[^"]* sh--remove[" ]/;
const ADDED_LINE = /<span class="line[^"]* sh--add[" ]/;
const NOTE_BADGE = /<a class="code-note" data-note="(\d+)"[^>]*><\/a>/g;
/** What Twoslash says below a line: its kind, its text and its column. */
const REMARK =
  /<span class="twoslash-(query|completions|error|remark)" data-text="([^"]*)" style="--column:(\d+)ch">/g;
/** How each kind of remark points at the code above it. */
const POINTERS: Record<string, string> = {
  query: "^? ",
  completions: "^| ",
  error: "^ Error: ",
  remark: "^ ",
};
/** A footnote, or the place that refers to it. */
const FOOTNOTE_ID = /^fn(ref)?[\d:-]/;
/** One of git's own lines in a pasted diff. */
const SEPARATOR = /<span class="code-separator[^"]*" data-text="([^"]*)">/;
const SPAN_TAG = /<\/?span[^>]*>/g;

function diffPrefix(line: string): string {
  if (REMOVED_LINE.test(line)) return "- ";
  if (ADDED_LINE.test(line)) return "+ ";
  return "  ";
}

/** The types and errors that the page draws below a line, as lines of comment. */
function remarksAsComments(line: string): string[] {
  return [...line.matchAll(REMARK)].flatMap(([, kind = "", text = "", column]) => {
    const opening = "//".padEnd(Number(column)) + POINTERS[kind];
    const continuation = "//".padEnd(opening.length);
    return text.split("&#10;").map((part, index) => (index ? continuation : opening) + part);
  });
}

function plainBlock(header: string, code: string): string {
  const lines = code.replace(NOTE_BADGE, " ($1)").split("\n");
  const isDiff = REMOVED_LINE.test(code) || ADDED_LINE.test(code);
  const plainLines = lines.flatMap((line) => {
    const separator = SEPARATOR.exec(line)?.[1];
    if (separator) return [separator];
    const text = line.replace(SPAN_TAG, "");
    const comments = remarksAsComments(line);
    if (!isDiff) return [text, ...comments];
    return [diffPrefix(line) + text, ...comments.map((comment) => `  ${comment}`)];
  });
  const title = TITLE.exec(header)?.[1];
  const heading = title ? `<p><strong>${title}</strong></p>` : "";
  return `${heading}<pre><code>${plainLines.join("\n")}</code></pre>`;
}

export function feedHtml(html: string, postUrl: string, siteUrl: string): string {
  // Of a formula's two forms, only the MathML needs no styles.
  const withMathMl = withoutClass(html, "katex-html");
  // A live example keeps its code, and loses its output.
  const plain = withoutScripts(withoutClass(withMathMl, "live-output"))
    .replace(TAB, "")
    .replace(CODE_BLOCK, (_, header = "", code) => plainBlock(header, code));
  const footnoteIds = idsIn(plain).filter((id) => FOOTNOTE_ID.test(id));
  const footnoteLinks = new Set(footnoteIds.map((id) => `#${id}`));
  return mapLocalUrls(plain, (url) => {
    // A footnote is read inside the entry. Any other link leads to the site.
    if (footnoteLinks.has(url)) return url;
    return absoluteUrl(url.startsWith("/") ? url : encodePath(postUrl) + url, siteUrl);
  });
}
