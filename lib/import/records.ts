// What every generator's reader yields, and all that the writer knows of the old blog.
import type { Data } from "./data.ts";

export interface Matter {
  data: Data;
  /** The front matter as it was typed. Nothing, if the file has none. */
  source?: string;
  isYaml: boolean;
  body: string;
  /** Why the post cannot be published as it is. */
  fault?: string;
  /** The first line that is not Unicode. */
  legacyLine?: number;
}

export const MEDIA = /\.(png|jpe?g|gif|webp|avif|tiff?|svg|mp4|webm|mov|mp3|ogg|wav|pdf)(\?\w+)?$/i;

/** Front matter, as the old generator understood it. */
export interface Fields {
  title?: string;
  date?: string;
  updated?: string;
  description?: string;
  tags: string[];
  draft: boolean;
  image?: string;
  lang?: string;
  aliases: string[];
  toc?: boolean;
  math?: boolean;
}

export interface OldPost {
  /** From the old blog's root, as are all its files. */
  file: string;
  isPage: boolean;
  /** Not encoded, and without the folder that the whole site is served from. */
  url: string;
  matter: Matter;
  fields: Fields;
  /** Files that belong to this post alone. */
  beside: string[];
  /** What the writer should check about the post as a whole. */
  doubts: string[];
  /** Paths or addresses that a theme puts before the post's pictures. */
  pictureBase?: string;
}

/** What the conversion of one post's text may ask for. */
export interface Work {
  post: OldPost;
  /** Lists a place that needs a look. */
  note(typed: string, message: string): void;
  /** Lists what has no equal here, and gives a stand-in that ends up as the typed text. */
  leave(typed: string): string;
  /** Gives a stand-in that ends up as a comment, which is not published. */
  hide(comment: string): string;
  /** The link from this post to another file of the old blog. */
  linkTo(file: string): string | undefined;
}

export interface OldSite {
  title?: string;
  description?: string;
  author?: string;
  lang?: string;
  url?: string;
  /** Whether it curled quotes and lengthened dashes. */
  typographer: boolean;
  /** The folder that the site is served from, such as `/blog`, or nothing. */
  prefix: string;
}

export interface OldBlog {
  site: OldSite;
  posts: OldPost[];
  /** The files that were published as they are, by their URLs. */
  statics: Map<string, string>;
  feeds: string[];
  /** The files that a URL may mean although they were not published there, such as `@/assets/a.png`. */
  sourcesOf?(url: string): string[];
  /** Whether comments such as `[!code ++]` marked lines of code there too. */
  knewMarkers?: boolean;
  toMarkdown(body: string, work: Work): string;
}
