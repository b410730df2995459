// Our own Rollup plugins. esbuild, which tsx needs anyway, does the heavy work.
import { createHash } from "node:crypto";
import { transform } from "esbuild";
import type { Plugin } from "rollup";

const TARGET = "es2022";

export function typescript(): Plugin {
  return {
    name: "typescript",
    async transform(code, id) {
      if (!/\.[cm]?tsx?$/.test(id)) return null;
      const loader = id.endsWith("x") ? "tsx" : "ts";
      return transform(code, { loader, target: TARGET, sourcemap: true, sourcefile: id });
    },
  };
}

export function minify(): Plugin {
  return {
    name: "minify",
    renderChunk: (code) =>
      transform(code, { minify: true, format: "esm", target: TARGET, sourcemap: true }),
  };
}

/** A source map is cached for ever under its script's name, so the sources count towards that name. */
export function hashSources(): Plugin {
  const sources = new Map<string, string>();
  return {
    name: "hash-sources",
    transform(code, id) {
      // Virtual modules hold absolute paths, which differ from machine to machine.
      if (!id.startsWith("\0")) sources.set(id, createHash("sha1").update(code).digest("hex"));
      return null;
    },
    augmentChunkHash: ({ moduleIds }) => moduleIds.map((id) => sources.get(id)).join(),
  };
}
