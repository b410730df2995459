// TypeScript, JSX and the environment's constants. esbuild, which tsx needs anyway, does the work.
import { transform, type Loader, type TsconfigRaw } from "esbuild";
import type { TsConfigJson } from "get-tsconfig";
import type { Plugin } from "rollup";
import { fileOf, isVirtualId, publicPath } from "../files.ts";
import type { Run, Settings } from "../run.ts";
import type { Tsconfigs } from "../tsconfigs.ts";

export const TARGET = "es2022";
export const NEEDS_COMPILING = /\.[cm]?(tsx?|jsx)$/;
const READS_ENVIRONMENT = /\b(process|import\.meta)\.env\b/;
/** A `@jsx h` pragma, or another library that is imported under React's name. */
const OWN_JSX_FACTORY = /@jsx\s|^import (\* as )?React\b.* from ["'](?!react["'])/m;

/** These are all the variables that a script can see. None comes from the machine. */
function constants({ isDevelopment, pathPrefix }: Settings): Record<string, string> {
  const MODE = isDevelopment ? "development" : "production";
  const environments = {
    "process.env": { NODE_ENV: MODE },
    "import.meta.env": {
      MODE,
      DEV: isDevelopment,
      PROD: !isDevelopment,
      SSR: false,
      BASE_URL: pathPrefix,
    },
  };
  const defined: Record<string, string> = {};
  for (const [name, variables] of Object.entries(environments)) {
    defined[name] = JSON.stringify(variables);
    // Only a variable that is named by itself lets a dead branch be dropped.
    for (const [key, value] of Object.entries(variables))
      defined[`${name}.${key}`] = JSON.stringify(value);
  }
  return defined;
}

function withDefaults(options: TsConfigJson.CompilerOptions, code: string): TsconfigRaw {
  const { jsx, jsxFactory, experimentalDecorators } = options;
  const isClassic = OWN_JSX_FACTORY.test(code) || jsx === "react" || Boolean(jsxFactory);
  const compilerOptions = {
    // A class field would hide the accessor that such a decorator makes.
    ...(experimentalDecorators && { useDefineForClassFields: false }),
    ...options,
    jsx: isClassic ? "react" : "react-jsx",
  };
  return { compilerOptions } as TsconfigRaw;
}

function loaderFor(id: string): Loader | undefined {
  // Vue's plugin puts the extension after the query, and the CommonJS plugin's modules start with \0.
  const file = isVirtualId(id) ? "" : fileOf(id);
  const match = NEEDS_COMPILING.exec(id) ?? NEEDS_COMPILING.exec(file);
  return match?.[1] as Loader | undefined;
}

export function compile(run: Run, tsconfigs: Tsconfigs): Plugin {
  const define = constants(run.settings);
  return {
    name: "compile",
    async transform(code, id) {
      const loader = this.getModuleInfo(id)?.meta.isVirtual ? undefined : loaderFor(id);
      if (!loader && (id.endsWith(".json") || !READS_ENVIRONMENT.test(code))) return null;
      const tsconfig = loader ? tsconfigs.of(id) : undefined;
      const options = tsconfig?.config.compilerOptions ?? {};
      const compiled = await transform(code, {
        loader,
        define,
        tsconfigRaw: withDefaults(options, code),
        target: TARGET,
        sourcemap: true,
        sourcefile: publicPath(fileOf(id)),
      });
      return { code: compiled.code, map: compiled.map };
    },
  };
}
