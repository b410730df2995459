// Notes what the writer's own code does that a security policy may forbid.
import type { Plugin } from "rollup";
import { fileOf, isPackage, projectPath } from "../files.ts";
import type { Run, ScriptUse } from "../run.ts";
import { callOf, lineOf, nodesOf, piecesOf, type Placed } from "../syntax.ts";

const DIRECTIVES = new Map<string, ScriptUse["directive"]>([
  ["fetch", "connect-src"],
  ["WebSocket", "connect-src"],
  ["EventSource", "connect-src"],
  ["importScripts", "script-src"],
]);
const EVALUATORS = ["eval", "Function"];
const MENTION = new RegExp(`\\b(${[...DIRECTIVES.keys(), ...EVALUATORS].join("|")})\\b`);
const ORIGIN = /^(https?|wss?):\/\/[^/?#]+/;

function useOf(node: Placed): Pick<ScriptUse, "directive" | "source"> | undefined {
  const { name = "", args } = callOf(node);
  if (EVALUATORS.includes(name)) return { directive: "script-src", source: "'unsafe-eval'" };
  const directive = DIRECTIVES.get(name);
  const [source = "", ...rest] = piecesOf(args[0]);
  const origin = ORIGIN.exec(source)?.[0];
  if (!directive || !origin) return undefined;
  // A variable straight after the host may be a part of it.
  const isHostComplete = origin !== source || rest.length === 0;
  return isHostComplete ? { directive, source } : undefined;
}

export function uses(run: Run): Plugin {
  return {
    name: "uses",
    transform(code, id) {
      // A package often tries such things and copes without, so a warning could be wrong.
      if (!MENTION.test(code) || isPackage(id) || id.endsWith(".json")) return;
      for (const node of nodesOf(this.parse(code, { allowReturnOutsideFunction: true }))) {
        const use = useOf(node);
        if (!use) continue;
        run.uses.push({ ...use, file: projectPath(fileOf(id)), line: lineOf(node, code, this) });
      }
    },
  };
}
