// The lists that pages print: by page, by tag and by year. Posts come newest first.
import type { Site } from "../settings/index.ts";
import type { Post } from "../shared/eleventy.ts";
import { fill } from "./language.ts";
import { type Tag, tagsOf } from "./tags.ts";

export interface ListPage {
  url: string;
  title: string;
  number: number;
  posts: Post[];
  newerUrl?: string;
  olderUrl?: string;
}

/** An empty list still has its first page. */
export function paginate(
  posts: Post[],
  first: { title: string; url: string },
  { postsPerPage: size, words }: Site,
): ListPage[] {
  const count = Math.ceil(posts.length / size) || 1;
  const urlOf = (number: number): string =>
    number === 1 ? first.url : `${first.url}page/${number}/`;
  return Array.from({ length: count }, (_, index) => ({
    url: urlOf(index + 1),
    title: [first.title, index && fill(words.page, index + 1)].filter(Boolean).join(" · "),
    number: index + 1,
    posts: posts.slice(index * size, (index + 1) * size),
    newerUrl: index > 0 ? urlOf(index) : undefined,
    olderUrl: index + 1 < count ? urlOf(index + 2) : undefined,
  }));
}

export function byTag(posts: Post[]): (Tag & { posts: Post[] })[] {
  const tags = new Map<string, Tag & { posts: Post[] }>();
  for (const post of posts) {
    for (const tag of tagsOf(post.data.tags)) {
      if (!tags.get(tag.url)?.posts.push(post)) tags.set(tag.url, { ...tag, posts: [post] });
    }
  }
  return [...tags.values()].sort((a, b) => (a.url < b.url ? -1 : 1));
}

export function byYear(posts: Post[]): { year: string; posts: Post[] }[] {
  const years = new Map<string, Post[]>();
  for (const post of posts) {
    const year = post.data.date.slice(0, 4);
    if (!years.get(year)?.push(post)) years.set(year, [post]);
  }
  return Array.from(years, ([year, inYear]) => ({ year, posts: inYear }));
}
