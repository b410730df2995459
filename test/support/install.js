// Installs the packages of test/package.json, so that `npm ci` need install only what a blog uses.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TEST_FOLDER = fileURLToPath(new URL("..", import.meta.url));
/** Written last, so that an install which was cut short is done again. */
const HASH_FILE = path.join(TEST_FOLDER, "node_modules/.installed-hash");

function hashOfPackageFiles() {
  const hash = createHash("sha256");
  for (const name of ["package.json", "package-lock.json"]) {
    hash.update(fs.readFileSync(path.join(TEST_FOLDER, name)));
  }
  return hash.digest("hex");
}

/** Does nothing if they are up to date, and ends the process if they cannot be installed. */
export function installTestPackages() {
  const hash = hashOfPackageFiles();
  const isUpToDate = fs.existsSync(HASH_FILE) && fs.readFileSync(HASH_FILE, "utf8") === hash;
  if (isUpToDate) return;

  console.log("Installing the packages of test/package.json…");
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund", {
    cwd: TEST_FOLDER,
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) {
    console.error("The tests' packages could not be installed: `npm ci` failed in test/.");
    process.exit(1);
  }
  fs.writeFileSync(HASH_FILE, hash);
}
