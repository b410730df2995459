// Node 20 takes no pattern of test files, and Windows' shell expands none. Arguments narrow the list.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const files = fs
  .readdirSync("test")
  .filter((name) => name.endsWith(".test.js") && name.includes(process.argv[2] ?? ""))
  .map((name) => `test/${name}`);
const flags = ["--import", "tsx", "--test", "--test-concurrency=2", "--test-reporter=spec"];
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1;
