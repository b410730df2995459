// Node 20 takes no pattern of test files, and Windows' shell expands none. Arguments narrow the list.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";

const files = fs
  .readdirSync("test", { recursive: true })
  .filter((name) => name.endsWith(".test.js") && name.includes(process.argv[2] ?? ""))
  .map((name) => `test/${name}`);
// Tests often wait for a build or a browser, so there is room for one more than there are cores.
const concurrency = Math.min(os.availableParallelism() + 1, 8);
const flags = [
  "--import",
  "tsx",
  "--test",
  `--test-concurrency=${concurrency}`,
  "--test-reporter=spec",
];
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1;
