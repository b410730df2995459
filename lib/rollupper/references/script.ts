// A module while it is being rewritten.
import path from "node:path";
import type MagicStringClass from "magic-string";
import type { TransformPluginContext } from "rollup";
import { fileOf, RELATIVE, require } from "../files.ts";
import type { Run } from "../run.ts";
import { lineOf, type Placed } from "../syntax.ts";

const MagicString: typeof MagicStringClass = require("magic-string");

export class Script {
  readonly id: string;
  readonly folder: string;
  readonly text: MagicStringClass;
  readonly context: TransformPluginContext;
  readonly run: Run;
  #imports = 0;

  constructor(code: string, id: string, context: TransformPluginContext, run: Run) {
    this.id = id;
    this.folder = path.dirname(fileOf(id));
    this.text = new MagicString(code);
    this.context = context;
    this.run = run;
  }

  fail(node: Placed, message: string): void {
    this.run.fail(fileOf(this.id), lineOf(node, this.text.original, this.context), message);
  }

  /** Imports one export of a module, or `*` for all, and gives the name that it goes by. */
  addImport(source: string, binding = "default"): string {
    const name = `__file${this.#imports++}`;
    const clause = binding === "*" ? `* as ${name}` : `{ ${JSON.stringify(binding)} as ${name} }`;
    this.text.append(`\nimport ${clause} from ${JSON.stringify(source)};`);
    return name;
  }

  /** The other files that match, each as a path that can be imported. After an error it returns nothing. */
  find(node: Placed, patterns: string[], mayBeEmpty = false): string[] | undefined {
    const glob: typeof import("fast-glob") = require("fast-glob");
    const options = { cwd: this.folder, ignore: ["**/node_modules/**"] };
    const whole = (name: string): string => path.resolve(this.folder, name);
    const names = glob.sync(patterns, options).filter((name) => whole(name) !== fileOf(this.id));
    // A folder changes when a file is added to it.
    const bases = glob.generateTasks(patterns).map(({ base }) => base);
    this.run.watch(this.id, [...bases, ...names.map(path.dirname)].map(whole));

    for (const name of names) {
      const refusal = this.run.settings.refusalOf(whole(name), "import");
      if (!refusal) continue;
      this.fail(node, `"${name}" ${refusal}`);
      return undefined;
    }
    if (!names.length && !mayBeEmpty) {
      this.fail(node, `No file matches "${patterns}". Fix the path.`);
      return undefined;
    }
    return names.map((name) => (RELATIVE.test(name) ? name : `./${name}`)).sort();
  }
}

/** An object's source, with an expression for each file. */
export const tableOf = (names: string[], expression: (name: string) => string): string =>
  `({ ${names.map((name) => `${JSON.stringify(name)}: ${expression(name)}`).join(", ")} })`;
