// Gives scratch sites their packages, as links to those that are installed here.
import fs from "node:fs";
import path from "node:path";

export const BLOG_PACKAGES = path.resolve("node_modules");
export const TEST_PACKAGES = path.resolve("test/node_modules");

/** Each package in a node_modules folder, such as `shiki` or `@11ty/eleventy`. */
function packageNames(folder) {
  const entries = fs.readdirSync(folder).filter((name) => !name.startsWith("."));
  return entries.flatMap((entry) => {
    if (!entry.startsWith("@")) return entry;
    return fs.readdirSync(path.join(folder, entry)).map((name) => `${entry}/${name}`);
  });
}

/** Links the named packages of one node_modules folder into another. */
export function linkPackages(names, from, to) {
  for (const name of names) {
    const link = path.join(to, name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    // Windows lets anyone make a junction, but not a symbolic link.
    fs.symlinkSync(fs.realpathSync(path.join(from, name)), link, "junction");
  }
}

/** Adds test packages to a site's node_modules, which starts as one link to the blog's. */
export function addTestPackages(names, folder) {
  if (fs.lstatSync(folder).isSymbolicLink()) {
    fs.unlinkSync(folder);
    linkPackages(packageNames(BLOG_PACKAGES), BLOG_PACKAGES, folder);
  }
  // The writer may have installed a package of the same name, and the tests expect their own.
  for (const name of names) fs.rmSync(path.join(folder, name), { force: true });
  linkPackages(names, TEST_PACKAGES, folder);
}
