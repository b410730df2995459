// Runs the writer's own PostCSS on a stylesheet, if there is a config for it. That is how Tailwind runs.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { foldersUpToRoot, isFile, isPackage, readText, relativeName } from "../files.ts";
import type { Problem } from "../problems.ts";

/** The little of PostCSS's API that is used here, since it is not installed with the template. */
interface Result {
  css: string;
  messages: { type: string; file?: string; dir?: string; text?: string; line?: number }[];
}
type Postcss = (plugins: unknown[]) => { process(css: string, options: object): Promise<Result> };
type LoadConfig = (
  context: object,
  folder: string,
) => Promise<{ plugins: unknown[]; options: object }>;
type PostcssError = Error & { reason?: string; file?: string; line?: number };

interface Host {
  report(problem: Problem): void;
  findFile(name: string, from: string): string | undefined;
  /** This is called with each file and folder that a plugin has read. */
  addSource(file: string): void;
}

const CONFIG_NAME = /^(postcss\.config|\.postcssrc)(\.([cm]?[jt]s|json|ya?ml))?$/;
const IMPORTED_NAME = /(?<=@import\s*["'])[^"'\n]+/g;

function configIn(folder: string): string | undefined {
  const name = fs.readdirSync(folder).find((other) => CONFIG_NAME.test(other));
  if (name) return path.join(folder, name);
  const manifest = path.join(folder, "package.json");
  return isFile(manifest) && /"postcss"\s*:\s*\{/.test(readText(manifest)) ? manifest : undefined;
}

function loadPackages(config: string): { postcss: Postcss; loadConfig: LoadConfig } | undefined {
  const require = createRequire(config);
  try {
    return { postcss: require("postcss"), loadConfig: require("postcss-load-config") };
  } catch {
    return undefined;
  }
}

/** Tailwind inlines imports itself. It knows no aliases, and takes "tokens.css" for a package. */
function withRelativeImports(file: string, css: string, host: Host): string {
  return css.replace(IMPORTED_NAME, (name) => {
    const found = host.findFile(name, file);
    return found && !isPackage(found) ? relativeName(path.dirname(file), found) : name;
  });
}

export async function runPostcss(file: string, css: string, host: Host): Promise<string> {
  if (isPackage(file) || !isFile(file)) return css;
  const config = foldersUpToRoot(path.dirname(file)).map(configIn).find(Boolean);
  if (!config) return css;
  host.addSource(config);

  const packages = loadPackages(config);
  if (!packages) {
    const message =
      "These PostCSS settings are not applied. Run npm install postcss postcss-load-config, or remove them.";
    host.report({ severity: "warning", file: config, line: 1, message });
    return css;
  }

  try {
    const { plugins, options } = await packages.loadConfig({}, path.dirname(config));
    const input = withRelativeImports(file, css, host);
    const result = await packages.postcss(plugins).process(input, { ...options, from: file });
    for (const { type, text = "", line = 1, file: source, dir } of result.messages) {
      if (type === "warning") host.report({ severity: "warning", file, line, message: text });
      if (type === "dependency" && source) host.addSource(source);
      if (type === "dir-dependency" && dir) host.addSource(dir);
    }
    return result.css;
  } catch (thrown) {
    // An error that names no stylesheet comes from loading the config.
    const error = thrown as PostcssError;
    const [reason] = (error.reason ?? error.message).split("\n");
    const message = `PostCSS has failed: ${reason}`;
    host.report({ severity: "error", file: error.file ?? config, line: error.line ?? 1, message });
    return "";
  }
}
