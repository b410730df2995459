// npm run bench -- [FOLDER_OF_POSTS] [--posts=1000] [--copies=1] [--runs=3] [--only=builds,cards,saves]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { isMarkdown, POSTS } from "../lib/reader/sources.ts";
import { type Cost, editPost, ELEVENTY, median, timeBuild, timeSaves } from "./measure.ts";
import { generatePosts, makeSites, readPosts } from "./sites.ts";

const {
  values,
  positionals: [folder],
} = parseArgs({
  allowPositionals: true,
  options: {
    posts: { type: "string", default: "1000" },
    copies: { type: "string", default: "1" },
    runs: { type: "string", default: "3" },
    only: { type: "string", default: "builds,cards,saves" },
  },
});
const runs = Number(values.runs);
const posts = folder
  ? readPosts(folder, Number(values.copies))
  : generatePosts(Number(values.posts));
const names = [...posts.keys()].filter(isMarkdown);
const plainName = names.find((name) => /^[a-z][\w-]*\.md$/.test(name) && !/\d{4}-\d\d/.test(name));
if (!plainName)
  throw new Error("The benchmark needs a post with a plain name, such as hello.md, to edit.");
const [post, url] = [`${POSTS}/${plainName}`, `/posts/${path.parse(plainName).name}/`];

function print(measure: string, ours: number, baseline: number, unit = "s"): void {
  const figure = (value: number): string => `${value.toFixed(unit === "s" ? 2 : 0)} ${unit}`;
  console.log(
    `${measure.padEnd(20)} ${(ours / baseline).toFixed(2)}   (${figure(ours)} against ${figure(baseline)})`,
  );
}

console.log(
  `${names.length} posts, median of ${runs}, Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}`,
);
const { scratch, ours, baseline } = makeSites(posts);
try {
  const costs: Record<string, Cost[]> = {};
  const record = (name: string, cost: Cost): unknown => (costs[name] ??= []).push(cost);
  const typical = (name: string, kind: keyof Cost = "seconds"): number =>
    median((costs[name] ?? []).map((cost) => cost[kind]));

  // In turn, so that a change in the machine's speed falls on both alike.
  for (let run = 0; run < runs && /builds|cards/.test(values.only); run++) {
    record("baseline", timeBuild(baseline, { cold: true }));
    for (const cards of values.only.includes("cards") ? [false, true] : [false]) {
      record(cards ? "Cold, with cards" : "Cold", timeBuild(ours, { cold: true, cards }));
      editPost(ours, post);
      record(cards ? "Warm, with cards" : "Warm", timeBuild(ours, { cold: false, cards }));
    }
  }
  for (const name of Object.keys(costs).slice(1)) print(name, typical(name), typical("baseline"));
  if (costs.Cold)
    print(
      "Peak memory, cold",
      typical("Cold", "megabytes"),
      typical("baseline", "megabytes"),
      "MB",
    );
  if (values.only.includes("cards")) {
    console.log(
      `${"One card".padEnd(20)} ${(((typical("Cold, with cards") - typical("Cold")) * 1000) / names.length).toFixed(1)} ms`,
    );
  }
  if (values.only.includes("saves")) {
    const theirs = await timeSaves(baseline, [ELEVENTY, "--serve"], post, url, runs);
    print(
      "Save to page",
      await timeSaves(ours, ["--import", "tsx", "lib/commands/serve.ts"], post, url, runs),
      theirs,
    );
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
