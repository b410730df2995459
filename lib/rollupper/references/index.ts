// Rewrites each way of naming a file to an import, which the other plugins then follow.
import type { Node } from "estree";
import type { TransformResult } from "rollup";
import { callOf, nodesOf } from "../syntax.ts";
import { rewriteGlob } from "./globs.ts";
import { rewriteVariableImport } from "./imports.ts";
import { Script, type ScriptSource } from "./script.ts";
import { rewriteUrl, workerQuery } from "./urls.ts";

const OPTED_OUT = /^(import|new URL)\(\s*\/\*\s*@vite-ignore/;

export async function rewrite(source: ScriptSource): Promise<TransformResult> {
  const { code, context } = source;
  const script = new Script(source);
  // A `new Worker()` is met before the `new URL()` inside it.
  const workerQueries = new Map<Node | undefined, string>();
  for (const node of nodesOf(context.parse(code, { allowReturnOutsideFunction: true }))) {
    if (OPTED_OUT.test(code.slice(node.start, node.start + 60))) continue;
    const query = workerQuery(node);
    if (query) workerQueries.set(callOf(node).args[0], query);
    if (node.type === "NewExpression") await rewriteUrl(node, script, workerQueries.get(node));
    rewriteVariableImport(node, script);
    rewriteGlob(node, script);
  }
  const { text } = script;
  if (!text.hasChanged()) return null;
  return { code: text.toString(), map: text.generateMap({ hires: "boundary" }) };
}
