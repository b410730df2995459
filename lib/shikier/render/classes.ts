/**
 * Whether some element of the page has this class. Text cannot pass for a tag, since its "<" is
 * escaped. The quotes are optional, because an HTML minifier may have run by now.
 */
export function hasClass(html: string, className: string): boolean {
  if (!html.includes(className)) return false;
  const name = className.replace(/[^\w-]/g, "\\$&");
  const otherClasses = String.raw`(?:["'](?:[^"'<>]*\s)?)?`;
  return new RegExp(String.raw`<[a-z][^<>]*\sclass=${otherClasses}${name}["'\s>]`).test(html);
}
