// Runs ESLint, which is one of the tests' packages. Arguments such as --fix are passed on.
import { spawnSync } from "node:child_process";
import { installTestPackages } from "./support/install.js";

installTestPackages();

const args = ["test/node_modules/eslint/bin/eslint.js", ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
process.exitCode = status ?? 1;
