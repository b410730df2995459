// Compiles one stylesheet with Lightning CSS: its imports inlined, its fonts and pictures published.
// The caller says how files are published, so this serves a site's own stylesheets too.
import path from "node:path";
import type { CSSModuleExports } from "lightningcss";
import { findImportedCss, findUrlTarget } from "./css-files.ts";
import { isPackage, projectPath, readText, require, SCHEME_OR_HOST, splitUrl } from "./files.ts";
import { lineOfImport, type Problem } from "./problems.ts";
import type { Refusal } from "./refusal.ts";

export interface CssOptions {
  minify: boolean;
  pathPrefix: string;
  refusalOf: Refusal;
  /** Returns the file's URL with the path prefix, or else why it cannot be published. */
  publish(file: string): Promise<{ url?: string; refusal?: string }>;
  /** Returns advice if a URL differs from a file's name only in letter case. */
  spellingAdvice?(url: string, from: string): string | undefined;
}

export interface CompiledCss {
  css: string;
  /** For a CSS module: the generated names of each class. */
  classes?: Record<string, string>;
  /** The stylesheets, fonts and pictures that went in. */
  sources: string[];
  problems: Problem[];
}

interface CssError extends Error {
  fileName?: string;
  loc?: { line: number };
}

const { bundleAsync, transform }: typeof import("lightningcss") = require("lightningcss");

const version = (major: number, minor = 0): number => (major << 16) | (minor << 8);
/** The first versions with all of :has(), light-dark() and declarative shadow DOM. */
const TARGETS = {
  chrome: version(123),
  edge: version(123),
  firefox: version(123),
  safari: version(17, 5),
  ios_saf: version(17, 5),
};

/** Lightning CSS refuses a relative address in a custom property, so each is given this scheme. */
const DISGUISE = "rollupper:";
/** Packages list each font in older formats too, which none of the targets would load. */
const FORMATS_AFTER_WOFF2 =
  /(?<=format\(["']woff2["']\))(\s*,\s*url\([^)]*\)\s*format\(["'](woff|truetype|opentype|svg)["']\))+/g;

function classesOf(names: CSSModuleExports): Record<string, string> {
  const classes: Record<string, string> = {};
  for (const [key, own] of Object.entries(names).sort(([a], [b]) => (a < b ? -1 : 1)))
    classes[key] = [own, ...own.composes].map(({ name }) => name).join(" ");
  return classes;
}

export async function compileCss(
  entry: string,
  text: string,
  options: CssOptions,
): Promise<CompiledCss> {
  const sources: string[] = [];
  const problems: Problem[] = [];

  function report(problem: Problem): void {
    problems.push({ ...problem, file: projectPath(problem.file) });
  }

  function reportSyntaxError({ loc, message }: CssError, file: string): void {
    const line = loc?.line ?? 1;
    report({ severity: "error", file, line, message: `The CSS has an error: ${message}.` });
  }

  /** Publishes the file that a `url()` names, and returns its new address. */
  async function publishUrl(url: string, file: string, line: number): Promise<string> {
    const [name, suffix] = splitUrl(url);
    if (!name || SCHEME_OR_HOST.test(url)) return url;
    const fail = (reason: string): string => {
      report({ severity: "error", file, line, message: `"${url}" ${reason}` });
      return url;
    };

    const spelling = options.spellingAdvice?.(url, projectPath(file));
    if (spelling) return fail(`does not exist. ${spelling}`);

    const target = findUrlTarget(name, file);
    if (target) {
      sources.push(target);
      const published = await options.publish(target);
      return published.url ? published.url + suffix : fail(String(published.refusal));
    }
    // A path from the root names a file in public/, or one that a plugin writes.
    if (url.startsWith("/"))
      return url.startsWith(options.pathPrefix) ? url : options.pathPrefix + url.slice(1);
    // A package may list a font in more formats than it brings.
    return isPackage(file) ? url : fail("does not exist. Fix the path.");
  }

  /** One file's text, with the addresses that its `url()`s have once they are published. */
  async function withPublishedUrls(file: string, source: string): Promise<string> {
    const { code, dependencies, warnings } = transform({
      filename: file,
      code: Buffer.from(isPackage(file) ? source.replace(FORMATS_AFTER_WOFF2, "") : source),
      // Packages still carry hacks for old browsers, which the writer cannot fix.
      errorRecovery: isPackage(file),
      analyzeDependencies: { preserveImports: true },
      visitor: { Url: (found) => ({ ...found, url: DISGUISE + found.url }) },
    });
    for (const { loc, message } of isPackage(file) ? [] : warnings)
      report({ severity: "warning", file, line: loc.line, message });

    let css = code.toString();
    for (const dependency of dependencies ?? []) {
      if (!("placeholder" in dependency)) continue;
      const url = dependency.url.replace(DISGUISE, "");
      const { line } = dependency.loc.start;
      const address = dependency.type === "url" ? await publishUrl(url, file, line) : url;
      css = css.replaceAll(`"${dependency.placeholder}"`, () => JSON.stringify(address));
    }
    return css;
  }

  async function read(file: string): Promise<string> {
    sources.push(file);
    try {
      return await withPublishedUrls(file, file === entry ? text : readText(file));
    } catch (error) {
      reportSyntaxError(error as CssError, file);
      return "";
    }
  }

  function resolve(name: string, from: string): string | { external: string } {
    if (SCHEME_OR_HOST.test(name)) return { external: name };
    const file = findImportedCss(name, from);
    const refusal = file
      ? options.refusalOf(file, "import")
      : "cannot be found. Fix the path, or install the package with npm.";
    if (file && !refusal) return file;
    const line = lineOfImport(projectPath(from), name);
    report({ severity: "error", file: from, line, message: `"${name}" ${refusal}` });
    return { external: name };
  }

  const isModule = path.basename(entry).endsWith(".module.css");
  try {
    const { code, exports } = await bundleAsync({
      filename: entry,
      projectRoot: process.cwd(),
      minify: options.minify,
      targets: TARGETS,
      cssModules: isModule,
      resolver: { read, resolve },
    });
    const classes = exports ? classesOf(exports) : undefined;
    return { css: code.toString(), classes, sources, problems };
  } catch (error) {
    // A refused import makes the bundle fail as well, and its own message is the clearer one.
    const isExplained = problems.some(({ severity }) => severity === "error");
    if (!isExplained) reportSyntaxError(error as CssError, (error as CssError).fileName ?? entry);
    return { css: "", classes: isModule ? {} : undefined, sources, problems };
  }
}
