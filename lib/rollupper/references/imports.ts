// An import with a variable in it: import(`./steps/${name}.ts`).
import { ENDS_IN_EXTENSION, isPackage, RELATIVE, SCHEME_OR_HOST } from "../files.ts";
import { piecesOf, type Placed } from "../syntax.ts";
import { findFiles, findFolder, toPattern } from "./find.ts";
import { lazyImport, objectCode, type Script } from "./script.ts";

/** Such a pattern would bundle the script's own entry, and every other demo beside it. */
const ANY_FILE_BESIDE = /^\.\/\*\.\w+$/;

/** The names that the import can have, as the script spells them. After an error there are none. */
function findNames(node: Placed, pieces: string[], script: Script): string[] {
  const { prefix, pattern, suffix } = toPattern(pieces, /\?/);
  const folder = findFolder(prefix, script);
  const isNarrow = ENDS_IN_EXTENSION.test(pattern) && !ANY_FILE_BESIDE.test(prefix + pattern);
  // An address from the root may be meant for the browser, as that of a script in public/ is.
  const mayBeEmpty = prefix.startsWith("/");

  let message: string;
  if (!folder) {
    message = `The folder "${prefix}" cannot be found. Start with ./, an alias from tsconfig.json, or an installed package.`;
  } else if (!isNarrow || suffix.length > 1) {
    message =
      "This import could be any file. Name a folder and an extension, as in import(`./steps/${name}.ts`).";
  } else {
    const names = findFiles(node, script, { folder, patterns: [pattern] });
    if (!names) return [];
    if (names.length > 0) return names.map((name) => prefix + name + suffix.join(""));
    message = `No file matches "${prefix}${pattern}". Fix the path.`;
  }
  if (!mayBeEmpty) script.run.report({ severity: "error", ...script.placeOf(node), message });
  return [];
}

export function rewriteVariableImport(node: Placed, script: Script): void {
  if (node.type !== "ImportExpression" || isPackage(script.id)) return;
  const source = node.source as Placed;
  const pieces = piecesOf(source);
  const [start = ""] = pieces;
  const namesFolder = RELATIVE.test(start) || /.\//.test(start);
  if (pieces.length === 1 || !namesFolder || SCHEME_OR_HOST.test(start)) return;

  const names = findNames(node, pieces, script);
  if (names.length === 0) return;
  const loaders = objectCode(new Map(names.map((name) => [name, lazyImport(name)])));
  const otherwise = start.startsWith("/")
    ? "import(name)"
    : 'Promise.reject(new Error("No such file was bundled: " + name))';
  const load = `(name) => (${loaders})[name]?.() ?? ${otherwise}`;
  // Bare parentheses would be read as a call if the line before has no semicolon, hence `Reflect.apply`.
  script.text.update(node.start, source.start, `Reflect.apply(${load}, null, [`);
  script.text.update(source.end, node.end, "])");
}
