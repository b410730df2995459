// A module while it is being rewritten.
import path from "node:path";
import type MagicStringClass from "magic-string";
import type { TransformPluginContext } from "rollup";
import { fileOf, require } from "../files.ts";
import type { Run } from "../run.ts";
import { lineOf, type Placed } from "../syntax.ts";
import type { Tsconfigs } from "../tsconfigs.ts";

export interface ScriptSource {
  code: string;
  id: string;
  context: TransformPluginContext;
  run: Run;
  tsconfigs: Tsconfigs;
}

const MagicString: typeof MagicStringClass = require("magic-string");

export class Script {
  readonly id: string;
  readonly folder: string;
  readonly text: MagicStringClass;
  readonly context: TransformPluginContext;
  readonly run: Run;
  readonly tsconfigs: Tsconfigs;
  #importCount = 0;

  constructor({ code, id, context, run, tsconfigs }: ScriptSource) {
    this.id = id;
    this.folder = path.dirname(fileOf(id));
    this.text = new MagicString(code);
    this.context = context;
    this.run = run;
    this.tsconfigs = tsconfigs;
  }

  placeOf(node: Placed): { file: string; line: number } {
    return { file: fileOf(this.id), line: lineOf(node, this.text.original, this.context) };
  }

  /** Imports one export of a module, or `*` for all, and returns the name that it goes by. */
  addImport(source: string, binding = "default"): string {
    const name = `__file${this.#importCount}`;
    this.#importCount += 1;
    const clause = binding === "*" ? `* as ${name}` : `{ ${JSON.stringify(binding)} as ${name} }`;
    this.text.append(`\nimport ${clause} from ${JSON.stringify(source)};`);
    return name;
  }
}

export const lazyImport = (source: string): string => `() => import(${JSON.stringify(source)})`;

/** The code of an object, from its keys and the code of their values. */
export function objectCode(fields: Map<string, string>): string {
  const lines = [...fields].map(([key, code]) => `${JSON.stringify(key)}: ${code}`);
  return `{ ${lines.join(", ")} }`;
}
