// A source that the security policy needs only while some page uses a feature. lib/headers asks about
// each page that is rendered. In a blog without it, nobody asks.
import type { Directive } from "../settings/policy.ts";
import type { Eleventy } from "../shared/eleventy.ts";
import { hasClass } from "../shikier/render/classes.ts";

export interface PolicyAddition {
  className: string;
  directive: Directive;
  /** Such as "blob:" or "https://example.com". */
  source: string;
}

export function addToPolicy(eleventy: Eleventy, addition: PolicyAddition): void {
  const { className, directive, source } = addition;
  eleventy.on("policy.collecting", ({ html, needs }) => {
    if (hasClass(html, className)) needs.push({ directive, source });
  });
}
