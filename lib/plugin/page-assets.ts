// Stylesheets and scripts that only some pages need. They are compiled and published only if one does.
import type { Gate } from "../files/gate.ts";
import { report } from "../report/problems.ts";
import { placeholder } from "../rollupper/tags.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { isFile, projectPath, toPath } from "../shared/files.ts";
import { hasClass } from "../shikier/render/classes.ts";
import { compileStylesheet } from "../styles/compile.ts";

/** A file is named by its path from the project's root, or as `new URL("a.css", import.meta.url)`. */
export interface PageAssets {
  /** A page gets the assets if it has an element of this class, or of one of these classes. */
  className: string | string[];
  style?: string | URL;
  /** It is bundled as a `{% rollup %}` script is, so it may be TypeScript and import packages. */
  script?: string | URL;
}

/** Up to this many characters, a stylesheet costs less inside the page than as a request. */
const LARGEST_INLINE_STYLE = 6000;

/** Puts the tags before the end of the head or, in a page that has none, at the start. */
function addToHead(page: string, tags: string): string {
  const at = Math.max(page.search(/<\/head>/i), 0);
  return page.slice(0, at) + tags + page.slice(at);
}

export function addPageAssets(eleventy: Eleventy, gate: Gate, assets: PageAssets): void {
  const classNames = [assets.className].flat();
  let tags: Promise<string> | undefined;

  function isUsable(file: string): boolean {
    const refusal = isFile(file) ? gate.refusalOf(file, "import") : "does not exist. Fix the path.";
    const message = `A plugin adds this file to pages, but it ${refusal}`;
    if (refusal) report({ severity: "error", file, line: 1, message });
    return !refusal;
  }

  async function styleTag(file: string): Promise<string> {
    const css = await compileStylesheet(eleventy, gate, file);
    const canInline = css.length <= LARGEST_INLINE_STYLE && !/url\(|<\/style/i.test(css);
    if (canInline) return `<style>${css}</style>`;
    return `<link rel="stylesheet" href="${gate.writeAsset("css", file, css)}">`;
  }

  async function makeTags(): Promise<string> {
    const style = assets.style && projectPath(toPath(assets.style));
    const script = assets.script && projectPath(toPath(assets.script));
    let html = "";
    if (style && isUsable(style)) html += await styleTag(style);
    if (script && isUsable(script)) html += placeholder(script);
    return html;
  }

  eleventy.on("eleventy.before", () => {
    tags = undefined;
  });

  // A transform replaces an earlier one of the same name, so the name says all that it adds.
  const name = `page assets: ${classNames} ${assets.style} ${assets.script}`;
  eleventy.addTransform(name, async function (content) {
    if (!String(this.page.outputPath).endsWith(".html")) return content;
    const page = String(content);
    if (!classNames.some((className) => hasClass(page, className))) return content;
    tags ??= makeTags();
    return addToHead(page, await tags);
  });
}
