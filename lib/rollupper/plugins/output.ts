// What happens to a finished chunk.
import { createHash } from "node:crypto";
import { transform } from "esbuild";
import type { Plugin } from "rollup";
import { isVirtualId } from "../files.ts";
import { TARGET } from "./compile.ts";

export function minify(format: "es" | "iife"): Plugin {
  return {
    name: "minify",
    renderChunk: (code) =>
      transform(code, {
        minify: true,
        format: format === "es" ? "esm" : undefined,
        target: TARGET,
        sourcemap: true,
      }),
  };
}

/** A source map is cached for ever under its script's name, so the sources count towards that name. */
export function hashSources(): Plugin {
  const sources = new Map<string, string>();
  return {
    name: "hash-sources",
    transform(code, id) {
      // Virtual modules hold absolute paths, which differ from machine to machine.
      if (!isVirtualId(id)) sources.set(id, createHash("sha1").update(code).digest("hex"));
      return null;
    },
    augmentChunkHash: ({ moduleIds }) => moduleIds.map((id) => sources.get(id)).join(),
  };
}
