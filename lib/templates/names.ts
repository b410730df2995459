// Which tags and variables a post's Nunjucks can mean.
import type { PageData } from "../shared/eleventy.ts";
import type { Known } from "./literal-braces.ts";
import type { Environment } from "./types.ts";

/** Eleventy adds these to `page` after the preprocessors. */
const LATE_IN_PAGE = /^(url|outputPath|rawInput|lang|excerpt)$/;

export function knownNames(data: PageData, environment: Environment): Known {
  const pagination = data.pagination as { alias?: string } | undefined;
  /** These names get their values only after the preprocessors. */
  const late = new Set(["collections", ...Object.keys(data.eleventyComputed ?? {})]);
  if (pagination) late.add("pagination");
  if (pagination?.alias) late.add(pagination.alias.replace(/\..*/, ""));

  return {
    isTag: (name) => environment.extensionsList.some(({ tags }) => tags.includes(name)),
    isVariable: (name) =>
      late.has(name) || Object.hasOwn(data, name) || Object.hasOwn(environment.globals, name),
    isPrintable(keys) {
      const [first = "", second = ""] = keys;
      if (late.has(first) || (first === "page" && LATE_IN_PAGE.test(second))) return true;
      let value: unknown = Object.hasOwn(data, first) ? data : environment.globals;
      for (const key of keys) value = (value as Record<string, unknown> | undefined)?.[key];
      if (value === undefined || value === null) return false;
      // A plain object would be printed as "[object Object]".
      return Object.getPrototypeOf(value) !== Object.prototype;
    },
  };
}
