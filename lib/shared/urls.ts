import { editTags, openTag } from "./html.ts";

/** Most tags are plain links to other sites, and these are passed over at once. */
const TAGS =
  'a(?! href="https?:)|area|link|img|source|video|audio|track|iframe|embed|object|script|form';
const ATTRIBUTES = ["href", "src", "poster", "data", "action"];
const SRCSET_URL = /(?<=(?:^|,)\s*)[^\s,]\S*?(?=,?(?:\s|$))/g;

export const isRemote = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

export function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    // A lone percent sign stands for itself.
    return url;
  }
}

export const encodePath = (path: string): string =>
  path.split("/").map(encodeURIComponent).join("/");

/** Splits off the query and the fragment, and decodes the path. */
export function splitUrl(url: string): { path: string; suffix: string } {
  const end = url.search(/[?#]|$/);
  return { path: decodeUrl(url.slice(0, end)), suffix: url.slice(end) };
}

/** The full address of a path of the site. Whole addresses pass through. */
export const absoluteUrl = (url: string, siteUrl: string): string =>
  isRemote(url) ? url : new URL(`./${url.replace(/^\//, "")}`, siteUrl).href;

/** Rewrites each URL that does not name another site. */
export function mapLocalUrls(
  html: string,
  rewrite: (url: string, tagName: string) => string,
): string {
  return editTags(html, TAGS, ({ name, attributes }) => {
    let isChanged = false;
    const map = (url: string): string => {
      const result = url.trim() && !isRemote(url.trim()) ? rewrite(url.trim(), name) : url;
      isChanged ||= result !== url;
      return result;
    };
    for (const key of ATTRIBUTES) if (attributes[key]) attributes[key] = map(attributes[key]);
    if (attributes.srcset) attributes.srcset = attributes.srcset.replace(SRCSET_URL, map);
    return isChanged ? openTag(name, attributes) : undefined;
  });
}
