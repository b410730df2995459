// Each generator makes a heading's id in its own way. An old id is kept where a post links to it.
import { slug } from "github-slugger";
import { groupBy } from "../../shared/groups.ts";
import { decodeUrl } from "../../shared/urls.ts";
import type { OldPost } from "../records.ts";
import { applyEdits, blocksIn, type Edit, wordsOf } from "../text/prose.ts";
import { type Content, wordsIn } from "./content.ts";

const FRAGMENT = /(?<=#)[^\s"'<>(){}#]+/g;
const HAS_OWN_ID = /\{:? ?#[^\s{}]+ ?\}$|<a\s[^<>]*\b(id|name)=/;

/** All that follows a # in the posts. That is more than their links, but the rest names no heading. */
export function findFragments(posts: OldPost[]): Set<string> {
  const typed = posts.flatMap(({ matter }) => matter.body.match(FRAGMENT) ?? []);
  return new Set(typed.map((fragment) => decodeUrl(fragment)));
}

const keyOf = (text: string): string => wordsIn(text).join(" ");

export function withOldHeadingIds(body: string, old: Content, linked: Set<string>): string {
  const oldHeadings = groupBy(old.headings, ({ text }) => keyOf(text));
  const blocks = blocksIn(body);
  const edits: Edit[] = [];
  blocks.forEach(({ token: { content }, start }, index) => {
    if (blocks[index - 1]?.token.type !== "heading_open") return;
    const words = wordsOf(content).trim();
    // Headings with the same words pair up in their order.
    const id = oldHeadings.get(keyOf(words))?.shift()?.id;
    if (!id || !linked.has(id) || id === slug(words) || /[\s{}]/.test(id)) return;
    const offset = body.indexOf(content, start);
    if (offset < 0 || HAS_OWN_ID.test(content)) return;
    const end = offset + content.length;
    edits.push([end, end, ` {#${id}}`]);
  });
  return applyEdits(body, edits);
}
