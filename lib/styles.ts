// Bundles css/ with Lightning CSS, under a name that changes with its content.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { bundleAsync, type ImportDependency, type UrlDependency } from "lightningcss";
import { report } from "./report/problems.ts";
import type { Eleventy } from "./shared/eleventy.ts";
import { hashedUrl, isFile, writeFile } from "./shared/files.ts";
import { isRemote, splitUrl } from "./shared/urls.ts";

const ENTRY = "css/main.css";
const version = (major: number, minor = 0): number => (major << 16) | (minor << 8);
/** The first versions with all of :has(), light-dark() and declarative shadow DOM. */
const TARGETS = {
  chrome: version(123),
  edge: version(123),
  firefox: version(123),
  safari: version(17, 5),
  ios_saf: version(17, 5),
};

function resolve(name: string, from: string): string | { external: string } {
  if (isRemote(name)) return { external: name };
  const installed = createRequire(path.resolve(from)).resolve.paths(name) ?? [];
  for (const file of [path.dirname(from), ...installed].map((folder) => path.join(folder, name))) {
    const manifest = path.join(file, "package.json");
    const { style, main } = isFile(manifest) ? JSON.parse(fs.readFileSync(manifest, "utf8")) : {};
    const found = [file, `${file}.css`, path.join(file, style ?? main ?? "index.css")].find(isFile);
    if (found?.endsWith(".css")) return found;
  }
  throw new Error(`"${name}" cannot be found. Mend the path, or install the package with npm`);
}

/** A font or picture that the CSS names goes beside it. */
function publishDependency({ url, loc }: ImportDependency | UrlDependency, output: string): string {
  if (isRemote(url) || /^[/#]/.test(url)) return url;
  const { path: name, suffix } = splitUrl(url);
  const file = path.join(path.dirname(loc.filePath), name);
  if (!isFile(file)) {
    report({
      severity: "error",
      file: loc.filePath,
      line: loc.start.line,
      message: `"${url}" does not exist. Mend the path.`,
    });
    return url;
  }
  const content = fs.readFileSync(file);
  const published = hashedUrl("css", name, content);
  writeFile(path.join(output, published), content);
  return path.posix.basename(published) + suffix;
}

async function bundle(output: string): Promise<string> {
  const { code, dependencies, warnings } = await bundleAsync({
    filename: ENTRY,
    minify: true,
    targets: TARGETS,
    resolver: { resolve },
    analyzeDependencies: { preserveImports: true },
  });
  for (const { loc, message } of warnings)
    report({ severity: "warning", file: loc.filename, line: loc.line, message });
  let css = code.toString();
  for (const dependency of dependencies ?? []) {
    if ("placeholder" in dependency)
      css = css.replaceAll(dependency.placeholder, () => publishDependency(dependency, output));
  }
  const url = hashedUrl("css", ENTRY, css);
  writeFile(path.join(output, url), css);
  return url;
}

export function styles(eleventy: Eleventy): void {
  let url = "";
  eleventy.addWatchTarget("css/");
  eleventy.addShortcode("stylesheet", () => (url ? `<link rel="stylesheet" href="${url}">` : ""));
  // This comes after the report is emptied for a new build, and before any layout is rendered.
  eleventy.on("eleventy.contentMap", async () => {
    try {
      url = await bundle(eleventy.directories.output);
    } catch (error) {
      const {
        fileName = ENTRY,
        loc,
        message,
      } = error as Error & { fileName?: string; loc?: { line: number } };
      report({
        severity: "error",
        file: fileName,
        line: loc?.line ?? 1,
        message: `The CSS has a fault: ${message}.`,
      });
      url = "";
    }
  });
}
