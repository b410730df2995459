// Links to a place in a page. Each generator makes its ids in its own way, and themes add some.
import { slug } from "github-slugger";
import { groupBy } from "../../shared/groups.ts";
import { decodeUrl } from "../../shared/urls.ts";
import type { OldPost } from "../records.ts";
import { applyEdits, blocksIn, type Edit, wordsOf } from "../text/prose.ts";
import { type Content, wordsIn } from "./content.ts";

const FRAGMENT = /(?<=#)[^\s"'<>(){}#]+/g;
const TYPED_ID = /(?:\b(?:id|name)=["']?|\{:? ?#)([^\s"'<>{}]+)/g;

/** All that follows a # in the posts. That is more than their links, but the rest names no heading. */
export function findFragments(posts: OldPost[]): Set<string> {
  const typed = posts.flatMap(({ matter }) => matter.body.match(FRAGMENT) ?? []);
  return new Set(typed.map((fragment) => decodeUrl(fragment)));
}

const keyOf = (text: string): string => wordsIn(text).join(" ");

/** A heading keeps its old id if a post links to it. */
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
    if (offset < 0 || content.search(TYPED_ID) >= 0) return;
    const end = offset + content.length;
    edits.push([end, end, ` {#${id}}`]);
  });
  return applyEdits(body, edits);
}

/** Whether the old page had this id from its theme or generator, as for its comments or a footnote. */
export function isThemeId(id: string, { matter, readPage }: OldPost): boolean {
  const old = readPage?.();
  if (!old?.ids.has(id) || old.headings.some((heading) => heading.id === id)) return false;
  const ownIds = Array.from(matter.body.matchAll(TYPED_ID), ([, typed]) => typed);
  return !ownIds.includes(id);
}
