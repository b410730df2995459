// The two scratch sites that are compared, and their posts.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isMarkdown, POSTS } from "../lib/shared/sources.ts";
import { listFiles, writeFile } from "../lib/shared/files.ts";

export type Posts = Map<string, string | Buffer>;

const NOT_COPIED = /^((test[/\\])?node_modules|_site|\.cache|\.git|src[/\\]posts)$/;
const WORDS =
  "a build reads each post once and the cache keeps what it can from one deploy to the next".split(
    " ",
  );

/** Every post differs from the others, so that no cache flatters the result. */
export function generatePosts(count: number): Posts {
  const post = (number: number): string => {
    const sections = [1, 2, 3].map((part) => {
      const prose = Array.from(
        { length: 400 },
        (_, index) => WORDS[(index * index * part + number) % WORDS.length],
      );
      const code = Array.from(
        { length: 8 },
        (_, line) => `const v${line} = await load("${number}", { part: ${part} });`,
      );
      return `## Part ${part}\n\n${prose.join(" ")} [link](https://example.com/${number})\n\n\`\`\`js\n${code.join("\n")}\n\`\`\`\n`;
    });
    const date = new Date(Date.UTC(2000, 0, 1) + number * 36e5).toISOString().slice(0, 10);
    return `---\ntitle: Post ${number}\ndate: ${date}\ntags: [topic-${number % 20}]\n---\n\n${sections.join("\n")}`;
  };
  return new Map(Array.from({ length: count }, (_, number) => [`post-${number}.md`, post(number)]));
}

/** A copy gets another name and other code, for the same reason. */
export function readPosts(
  folder: string,
  { copies, every }: Record<"copies" | "every", number>,
): Posts {
  const posts: Posts = new Map();
  const names = listFiles(folder).filter((file) => !/^posts\./.test(file));
  for (const name of names.filter((_, index) => (index + 1) % every === 0)) {
    const bytes = fs.readFileSync(path.join(folder, name));
    posts.set(name, bytes);
    for (let copy = 1; copy < copies && isMarkdown(name); copy++) {
      posts.set(
        name.replace(/(\/index)?\.\w+$/, `-copy-${copy}$&`),
        String(bytes).replace(/^```\w+\n/gm, `$&copy${copy}\n`),
      );
    }
  }
  return posts;
}

export function makeSites(posts: Posts): { scratch: string; ours: string; baseline: string } {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "bench-"));
  const [ours, baseline] = [path.join(scratch, "ours"), path.join(scratch, "baseline")];
  fs.cpSync(".", ours, { recursive: true, filter: (file) => !NOT_COPIED.test(file) });
  fs.symlinkSync(path.resolve("node_modules"), path.join(ours, "node_modules"), "junction");
  fs.cpSync("bench/baseline", baseline, { recursive: true });
  execSync("npm install --no-audit --no-fund --loglevel=error", {
    cwd: baseline,
    stdio: ["ignore", "ignore", "inherit"],
  });
  for (const site of [ours, baseline]) {
    for (const [name, content] of posts) writeFile(path.join(site, POSTS, name), content);
  }
  return { scratch, ours, baseline };
}
