// Helpers for the plugins that read a module's syntax tree.
import { SourceMap, type SourceMapPayload } from "node:module";
import type { Node } from "estree";
import type { TransformPluginContext } from "rollup";

/** Rollup's parser gives each node its offsets. */
export type Placed<Kind extends Node = Node> = Kind & { start: number; end: number };

/** Every node of a tree, each before those inside it. */
export function nodesOf(tree: unknown, found: Placed[] = []): Placed[] {
  if (typeof tree !== "object" || !tree) return found;
  if ("type" in tree) found.push(tree as Placed);
  for (const child of Object.values(tree)) nodesOf(child, found);
  return found;
}

/** The name and the arguments, if the node is `name(…)` or `new name(…)`. */
export function callOf(node: Node | undefined): { name?: string; args: Placed[] } {
  if (node?.type !== "CallExpression" && node?.type !== "NewExpression") return { args: [] };
  return { name: nameOf(node.callee), args: node.arguments as Placed[] };
}

/** The dotted name that a node spells, such as `import.meta.url`. A leading `window.` is left out. */
export function nameOf(node: Node | undefined): string | undefined {
  if (node?.type === "Identifier") return node.name;
  if (node?.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (node?.type !== "MemberExpression" || node.computed) return undefined;
  const owner = nameOf(node.object) ?? "";
  const isGlobal = ["window", "self", "globalThis"].includes(owner);
  const property = nameOf(node.property);
  return isGlobal ? property : `${owner}.${property}`;
}

/** The fixed pieces of a string. Between each two stands something that only the browser knows. */
export function piecesOf(node: Node | undefined): string[] {
  if (node?.type === "Literal") return [String(node.value)];
  if (node?.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked ?? "");
  if (node?.type !== "BinaryExpression" || node.operator !== "+") return ["", ""];
  const left = piecesOf(node.left);
  const [first, ...rest] = piecesOf(node.right);
  return [...left.slice(0, -1), `${left.at(-1)}${first}`, ...rest];
}

/** The value of a literal, or of an array or object of literals. */
export function valueOf(node: Node | null | undefined): unknown {
  if (node?.type === "Literal") return node.value;
  if (node?.type === "TemplateLiteral" && !node.expressions.length) return piecesOf(node)[0];
  if (node?.type === "ArrayExpression") return node.elements.map(valueOf);
  if (node?.type !== "ObjectExpression") return undefined;
  const fields = node.properties.filter((field) => field.type === "Property");
  return Object.fromEntries(
    fields.map(({ key, value }) => [nameOf(key) ?? valueOf(key), valueOf(value)]),
  );
}

/** A node's line in the writer's file. Compiling has moved it, so the source map is asked. */
export function lineOf(node: Placed, code: string, context: TransformPluginContext): number {
  const lines = code.slice(0, node.start).split("\n");
  const map = new SourceMap(context.getCombinedSourcemap() as unknown as SourceMapPayload);
  const entry = map.findEntry(lines.length - 1, lines.at(-1)?.length ?? 0);
  return "originalLine" in entry ? entry.originalLine + 1 : lines.length;
}
