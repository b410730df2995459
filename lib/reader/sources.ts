// Tells the posts in src/posts from the files that lie beside them.
import fs from "node:fs";
import path from "node:path";
import { listFiles } from "../shared/files.ts";
import { decode } from "./decode.ts";

export const POSTS = "src/posts";

export const isMarkdown = (file: string): boolean => /\.(md|markdown)$/i.test(file);

export const isPost = (file: string): boolean =>
  isMarkdown(file) && file.replace(/^\.\//, "").startsWith(`${POSTS}/`);

/** What Eleventy would make a page of, though it only belongs to a post, or is hidden. */
export function nonPosts(): { file: string; looksLikePost: boolean }[] {
  const names = listFiles(POSTS).filter((name) =>
    /\.(md|markdown|mdx|njk|html|11ty\.js)$/i.test(name),
  );
  const indexes = new Set(names.filter((name) => /\/index\.(md|markdown)$/i.test(name)));
  const postFolders = new Set([...indexes].map((name) => path.posix.dirname(name)));
  const isInPostFolder = (name: string): boolean =>
    name !== "." && (postFolders.has(name) || isInPostFolder(path.posix.dirname(name)));

  return names.flatMap((name) => {
    const file = `${POSTS}/${name}`;
    const isHidden = /(^|\/)[._]/.test(name);
    const isBesidePost = !indexes.has(name) && isInPostFolder(name);
    if (isMarkdown(name) && !isHidden && !isBesidePost) return [];
    const hasFrontMatter = /^\s*(---|\+\+\+)/.test(decode(fs.readFileSync(file)).text);
    return {
      file,
      looksLikePost:
        hasFrontMatter && !path.basename(name).startsWith("_") && !/(^|\/)(\.|_drafts)/.test(name),
    };
  });
}
