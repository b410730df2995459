import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export interface Cost {
  seconds: number;
  megabytes: number;
}

export const ELEVENTY = "node_modules/@11ty/eleventy/cmd.cjs";

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

export function editPost(site: string, post: string): string {
  const word = `edit${Date.now()}`;
  fs.appendFileSync(path.join(site, post), `\n${word}\n`);
  return word;
}

export function timeBuild(
  site: string,
  { cold, cards = false }: { cold: boolean; cards?: boolean },
): Cost {
  for (const folder of cold ? ["_site", ".cache"] : ["_site"])
    fs.rmSync(path.join(site, folder), { recursive: true, force: true });
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--require", path.resolve("bench/peak-memory.cjs"), ELEVENTY, "--quiet"],
    {
      cwd: site,
      encoding: "utf8",
      env: { ...process.env, SOCIAL_CARDS: cards ? "" : "off" },
    },
  );
  if (status !== 0) throw new Error(`The build in ${site} failed:\n${stderr}`);
  const kilobytes = Math.max(
    ...Array.from(stdout.matchAll(/peak memory (\d+)/g), ([, peak]) => Number(peak)),
  );
  return { seconds: (performance.now() - started) / 1000, megabytes: kilobytes / 1024 };
}

/** From saving a post to its new page being served. Each save comes a second after the last page. */
export async function timeSaves(
  site: string,
  command: string[],
  post: string,
  url: string,
  saves: number,
): Promise<number> {
  const server = spawn(process.execPath, [...command, "--port=0"], {
    cwd: site,
    stdio: "pipe",
  });
  const origin = await new Promise<string>((resolve, reject) => {
    server.on("exit", () => reject(new Error(`The server in ${site} ended.`)));
    for (const stream of [server.stdout, server.stderr])
      stream.on("data", (text) => {
        const [found] = /http:\/\/localhost:\d+/.exec(String(text)) ?? [];
        if (found) resolve(found);
      });
  });
  // A server that is busy building may drop the connection.
  const served = (): Promise<string> =>
    fetch(origin + url)
      .then((response) => response.text())
      .catch(() => "");
  const times: number[] = [];
  try {
    while (times.length < saves) {
      await sleep(1000);
      const started = performance.now();
      const word = editPost(site, post);
      while (!(await served()).includes(word)) await sleep(20);
      times.push((performance.now() - started) / 1000);
    }
  } finally {
    server.kill();
    await once(server, "exit");
  }
  return median(times);
}
