// Checks each link inside the site, and each file's name, against what the build has written.
import { adviseSpelling, spellingAdvice } from "../files/find.ts";
import type { Problem, Report } from "../plugin.ts";
import { isFile, safeName } from "../shared/files.ts";
import { decodeUrl, splitUrl } from "../shared/urls.ts";
import type { Output } from "./output.ts";

export interface Link {
  typed: string;
  /** From the site's root, without the prefix, or just a fragment. */
  url: string;
  /** It is `style` for a URL in CSS. */
  tagName: string;
  pageUrl: string;
  source: string;
  /** It names the source of a page that this build leaves out. */
  isUnpublished: boolean;
}

type Finding = Pick<Problem, "severity" | "message">;

/** Browsers find these without an element. */
const BUILT_IN_FRAGMENT = /^(top|)$|:~:/i;
/** A page is still whole without what these name. */
const LINKING_TAG = /^(a|area|link|form|iframe|style)$/;
const UNPUBLISHED_ADVICE =
  "Its target is a draft or a future post, or is hidden from Eleventy. Publish that, or wait with the link.";

function missingId(link: Link, target: string, output: Output): Finding | undefined {
  const id = decodeUrl(splitUrl(link.url).suffix.split("#")[1] ?? "");
  if (BUILT_IN_FRAGMENT.test(id) || !target.endsWith(".html") || output.hasId(target, id)) return;
  const message = `The link "${decodeUrl(link.typed)}" names an id that its page does not have. Fix what follows the #.`;
  return { severity: "warning", message };
}

function missingFile(link: Link, output: Output): Finding {
  const typed = decodeUrl(link.typed);
  const similar = output.fileLike(splitUrl(link.url).path)?.replace(/(?<=\/)index\.html$/, "");
  const spelling = spellingAdvice(link.typed, link.source) ?? (similar && adviseSpelling(similar));

  if (LINKING_TAG.test(link.tagName)) {
    const advice = link.isUnpublished ? UNPUBLISHED_ADVICE : (spelling ?? "Fix the address.");
    const message = `The link "${typed}" leads to no published page or file. ${advice}`;
    return { severity: "warning", message };
  }
  const kind = link.tagName === "img" ? "picture" : "file";
  const advice = spelling ?? "Put it beside the post, or fix its name.";
  return { severity: "error", message: `The ${kind} "${typed}" does not exist. ${advice}` };
}

export function checkLink(link: Link, output: Output, report: Report): void {
  // Eleventy's dev server answers these.
  if (link.url.startsWith("/.11ty/")) return;
  const target = output.fileAt(splitUrl(link.url).path || link.pageUrl);
  const finding = target ? missingId(link, target, output) : missingFile(link, output);
  if (!finding) return;
  report({ ...finding, file: link.source, near: [link.typed, decodeUrl(link.typed), link.url] });
}

/** What we copy gets a safe name. This finds what came by another way, as from public/. */
export function checkNames(
  output: Output,
  sourceOf: (url: string) => string,
  report: Report,
): void {
  for (const url of output.files) {
    if (safeName(url) === url) continue;
    const file = isFile(`public${url}`) ? `public${url}` : sourceOf(url);
    const message = `Netlify refuses a site with the file "${url}". Take the # or ? out of its name.`;
    report({ severity: "error", file, message });
  }
}
