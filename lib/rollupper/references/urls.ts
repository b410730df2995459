// `new URL("./add.wasm", import.meta.url)`, alone or as a worker's address.
import path from "node:path";
import {
  ENDS_IN_EXTENSION,
  isFile,
  isFolder,
  isPackage,
  readText,
  RELATIVE,
  SCHEME_OR_HOST,
  splitUrl,
} from "../files.ts";
import { isMedia } from "../plugins/assets.ts";
import { NEEDS_COMPILING } from "../plugins/compile.ts";
import { callOf, nameOf, piecesOf, valueOf, type Placed } from "../syntax.ts";
import { findFiles, findFolder, toPattern } from "./find.ts";
import { objectCode, type Script } from "./script.ts";

const JAVASCRIPT = /\.m?js$/;
const STATIC_IMPORT = /^import\s*[\w{*"']/m;
const NAMES_FOLDER = /(^|\/)\.{0,2}$/;
const START_OF_SUFFIX = /[?#]/;

/**
 * This code runs in the browser. It swaps the path in an address for that of the file's copy. Any
 * other path only gets the prefix.
 */
const LOOK_UP = `((files, prefix, url) =>
  files[url] ?? url.replace(/^[^?#]*/, (name) => files[name] ?? prefix + name))`;

/** The query with which to import the address that a `new Worker(…)` is given. */
export function workerQuery(node: Placed): string | undefined {
  const { name, args } = callOf(node);
  if (name !== "Worker" && name !== "SharedWorker") return undefined;
  const options = (args[1] ? valueOf(args[1]) : {}) as WorkerOptions | undefined;
  // Where the options are not written out, a module is the better guess.
  const isModule = !options || options.type === "module";
  return isModule ? "?worker&url" : "?worker&url&classic";
}

/** A script that a browser cannot run as it is gets the address of its bundle, as a worklet needs. */
function queryFor(file: string): string {
  const hasImports = JAVASCRIPT.test(file) && isFile(file) && STATIC_IMPORT.test(readText(file));
  return hasImports || NEEDS_COMPILING.test(file) ? "?worker&url" : "?url";
}

async function rewriteFixed(node: Placed, script: Script, query?: string): Promise<void> {
  const { name, suffix } = splitUrl(piecesOf(node)[0] ?? "");
  if (NAMES_FOLDER.test(name)) return;
  const beside = path.join(script.folder, name);
  const isBeside = !name.startsWith("/") && isFile(beside);
  const refusal = isBeside ? script.run.settings.refusalOf(beside, "copy") : undefined;
  if (refusal) {
    const message = `"${name}" ${refusal}`;
    script.run.report({ severity: "error", ...script.placeOf(node), message });
    return;
  }

  const specifier = isBeside && !RELATIVE.test(name) ? `./${name}` : name;
  const source = specifier + (query ?? queryFor(beside));
  if (await script.context.resolve(source, script.id, { skipSelf: false })) {
    const variable = script.addImport(source);
    const address = suffix ? `${variable} + ${JSON.stringify(suffix)}` : variable;
    script.text.update(node.start, node.end, address);
  } else if (!name.startsWith("/") && !isPackage(script.id)) {
    const message = `"${name}" does not exist. Fix the path.`;
    script.run.report({ severity: "error", ...script.placeOf(node), message });
  }
}

/** Whether an address from the root means this file of the project, and not a page or a public file. */
function isMeantFromRoot(name: string, pattern: string): boolean {
  if (isFile(path.join("public", name))) return false;
  return ENDS_IN_EXTENSION.test(pattern) || isMedia(name);
}

function rewritePattern(node: Placed, script: Script, query?: string): void {
  const { prefix, pattern } = toPattern(piecesOf(node), START_OF_SUFFIX);
  if (!pattern) return;
  // An address from the root may be that of a page, so it need not match a file.
  const isRooted = prefix.startsWith("/");
  // A pattern with no folder and no extension would publish the post's own source, or the project's settings.
  const namesFolder = !["", "./", "/"].includes(prefix);
  const isNarrow = namesFolder || (!isRooted && ENDS_IN_EXTENSION.test(pattern));
  if (!isNarrow && !isRooted) {
    const message = "This address could be any file. Name a folder or an extension in it.";
    script.run.report({ severity: "error", ...script.placeOf(node), message });
    return;
  }

  const beside = path.join(script.folder, prefix);
  const folder = !isRooted && isFolder(beside) ? beside : (findFolder(prefix, script) ?? beside);
  const names = isNarrow ? findFiles(node, script, { folder, patterns: [pattern] }) : [];
  if (!names) return;
  if (names.length === 0 && !isRooted) {
    const message = `No file matches "${prefix}${pattern}". Fix the path.`;
    script.run.report({ severity: "error", ...script.placeOf(node), message });
    return;
  }

  const files = new Map<string, string>();
  for (const name of names) {
    if (isRooted && !isMeantFromRoot(prefix + name, pattern)) continue;
    const file = path.join(folder, name);
    const specifier = folder === beside && !isRooted ? `./${prefix}${name}` : prefix + name;
    files.set(prefix + name, script.addImport(specifier + (query ?? queryFor(file))));
  }
  const { pathPrefix } = script.run.settings;
  const sitePrefix = isRooted && !prefix.startsWith(pathPrefix) ? pathPrefix.slice(0, -1) : "";
  const call = `${LOOK_UP}(${objectCode(files)}, ${JSON.stringify(sitePrefix)}, `;
  script.text.prependRight(node.start, call);
  script.text.appendLeft(node.end, ")");
}

export async function rewriteUrl(node: Placed, script: Script, query?: string): Promise<void> {
  const { name, args } = callOf(node);
  const [address, base] = args;
  if (name !== "URL" || !address || nameOf(base) !== "import.meta.url") return;
  const [start = "", ...rest] = piecesOf(address);
  if (!start || SCHEME_OR_HOST.test(start)) return;
  if (rest.length === 0) await rewriteFixed(address, script, query);
  else if (!isPackage(script.id)) rewritePattern(address, script, query);
}
