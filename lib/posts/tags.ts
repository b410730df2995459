// A tag's URL depends on its name alone, so that it never moves when other tags come and go.

const SIGN_NAMES: Record<string, string> = {
  "#": "sharp",
  "+": "plus",
  "*": "star",
  "&": "and",
  "@": "at",
  ".": "dot",
};
/** Not a letter, a digit or a mere separator. The dot counts in .NET, but not in Node.js. */
const SIGN = /^\.|[^\p{L}\p{M}\p{N}\s_./:,()-]/gu;

const spell = (sign: string): string =>
  `-${SIGN_NAMES[sign] ?? sign.codePointAt(0)?.toString(16)}-`;

export function tagSlug(tag: string): string {
  const name = tag
    .normalize()
    .toLowerCase()
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, "");
  const words = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const found = words(name.replace(SIGN, spell));
  return (found.length ? found : words(name.replace(/./gu, spell))).join("-").slice(0, 80);
}

export interface Tag {
  name: string;
  url: string;
}

export function tagsOf(names: string[] = []): Tag[] {
  const tags = names.map((name) => ({ name, url: `/tags/${tagSlug(name)}/` }));
  return tags.filter((tag, index) => tags.findIndex(({ url }) => url === tag.url) === index);
}
