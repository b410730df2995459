// `new URL("./add.wasm", import.meta.url)`, alone or as a worker's address.
import path from "node:path";
import {
  isFile,
  isPackage,
  readText,
  RELATIVE,
  require,
  SCHEME_OR_HOST,
  splitUrl,
} from "../files.ts";
import { NEEDS_COMPILING } from "../plugins/compile.ts";
import { callOf, nameOf, piecesOf, valueOf, type Placed } from "../syntax.ts";
import { tableOf, type Script } from "./script.ts";

const JAVASCRIPT = /\.m?js$/;
const STATIC_IMPORT = /^import\s*[\w{*"']/m;
const NAMES_FOLDER = /(^|\/)\.{0,2}$/;
const ENDS_IN_EXTENSION = /\.\w+$/;

/** The query with which to import the address that a `new Worker(…)` is given. */
export function workerQuery(node: Placed): string | undefined {
  const [name, , options] = callOf(node);
  if (name !== "Worker" && name !== "SharedWorker") return undefined;
  const settings = options ? valueOf(options) : {};
  // Where the options are not written out, a module is the better guess.
  const isClassic = settings && Object(settings).type !== "module";
  return isClassic ? "?worker&url&classic" : "?worker&url";
}

/** A script that a browser cannot run as it is gets the address of its bundle, as a worklet needs. */
function queryFor(name: string, { folder }: Script): string {
  const file = path.join(folder, name);
  const hasImports = JAVASCRIPT.test(name) && isFile(file) && STATIC_IMPORT.test(readText(file));
  return hasImports || NEEDS_COMPILING.test(name) ? "?worker&url" : "?url";
}

async function rewriteFixed(node: Placed, script: Script, query?: string): Promise<void> {
  const [name, suffix] = splitUrl(piecesOf(node)[0] ?? "");
  if (NAMES_FOLDER.test(name)) return;
  const beside = path.join(script.folder, name);
  const isBeside = !name.startsWith("/") && isFile(beside);
  const refusal = isBeside ? script.run.settings.refusalOf(beside, "copy") : undefined;
  if (refusal) return script.fail(node, `"${name}" ${refusal}`);

  const source =
    (isBeside && !RELATIVE.test(name) ? `./${name}` : name) + (query ?? queryFor(name, script));
  if (await script.context.resolve(source, script.id, { skipSelf: false })) {
    const address = script.addImport(source) + (suffix && ` + ${JSON.stringify(suffix)}`);
    script.text.update(node.start, node.end, address);
  } else if (!name.startsWith("/") && !isPackage(script.id))
    script.fail(node, `"${name}" does not exist. Fix the path.`);
}

function rewritePattern(node: Placed, script: Script, query?: string): void {
  const pieces = piecesOf(node);
  // With neither a folder nor an extension, the pattern would publish the post's own source.
  const isNarrow =
    path.dirname(`${pieces[0]}x`) !== "." || ENDS_IN_EXTENSION.test(pieces.at(-1) ?? "");
  if (!isNarrow)
    return script.fail(
      node,
      "This address could be any file. Name a folder or an extension in it.",
    );
  const { escapePath }: typeof import("fast-glob") = require("fast-glob");
  const pattern = pieces.map((piece) => piece && escapePath(piece)).join("*");
  const names = script.find(node, [pattern]);
  if (!names) return;
  const table = tableOf(names, (name) =>
    script.addImport(name + (query ?? queryFor(name, script))),
  );
  script.text.prependRight(node.start, `${table}[${RELATIVE.test(pattern) ? "" : '"./" + '}`);
  script.text.appendLeft(node.end, "]");
}

export async function rewriteUrl(node: Placed, script: Script, query?: string): Promise<void> {
  const [name, address, base] = callOf(node);
  if (name !== "URL" || !address || nameOf(base) !== "import.meta.url") return;
  const [start = "", ...rest] = piecesOf(address);
  if (!start || SCHEME_OR_HOST.test(start)) return;
  if (!rest.length) await rewriteFixed(address, script, query);
  else if (!start.startsWith("/") && !isPackage(script.id)) rewritePattern(address, script, query);
}
