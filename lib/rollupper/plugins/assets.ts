// Imports of files that are no code: pictures and the like, `?url`, `?raw` and `?inline`.
import path from "node:path";
import type { Plugin } from "rollup";
import {
  fileOf,
  isFile,
  isVirtualId,
  readText,
  SCHEME_OR_HOST,
  splitUrl,
  suffixOf,
} from "../files.ts";
import { isModel, rewriteModel } from "../gltf.ts";
import { lineOfText } from "../problems.ts";
import type { Run } from "../run.ts";
import { exporting, virtualModule } from "./virtual.ts";

/** Turns a file's bytes into an address. */
type Store = (file: string, bytes: Buffer) => string;

/** What can be imported with no `?url`. imports.d.ts has the same list. */
const MEDIA_TYPES = Object.entries({
  image: "apng avif bmp gif ico jpeg jpg jxl png svg webp",
  audio: "aac flac m4a mp3 ogg opus wav",
  video: "mov mp4 webm",
  font: "otf ttf woff woff2",
  model: "glb gltf",
  text: "txt vtt",
  application: "eot pdf wasm webmanifest",
});
const SUBTYPES: Record<string, string> = { svg: "svg+xml", jpg: "jpeg", mp3: "mpeg", txt: "plain" };

function mediaType(file: string): string | undefined {
  const extension = path.extname(file).slice(1).toLowerCase();
  const [kind] = MEDIA_TYPES.find(([, list]) => list.split(" ").includes(extension)) ?? [];
  return kind && `${kind}/${SUBTYPES[extension] ?? extension}`;
}

export const isMedia = (file: string): boolean => mediaType(file) !== undefined;

/** Whether the id is a real file's path with a query, such as `./a.png?url`. */
function isFileWithQuery(id: string): boolean {
  const file = fileOf(id);
  return !isVirtualId(id) && id !== file && isFile(file);
}

const toDataUrl: Store = (file, bytes) =>
  `data:${mediaType(file) ?? "application/octet-stream"};base64,${bytes.toString("base64")}`;

export function assets(run: Run): Plugin {
  const toUrl: Store = (file, bytes) => run.addAsset(file, bytes);
  /** All assets go to one folder, and loaders of models expect relative addresses. */
  const toFileName: Store = (file, bytes) => path.posix.basename(toUrl(file, bytes));

  /** The bytes of a module's file. For a model, the files that it names are stored first. */
  async function read(id: string, store: Store): Promise<Buffer> {
    const file = fileOf(id);
    const bytes = await run.read(file);
    if (!isModel(file)) return bytes;
    return rewriteModel(bytes, async (uri) => {
      if (SCHEME_OR_HOST.test(uri) || uri.startsWith("/")) return uri;
      const part = path.join(path.dirname(file), splitUrl(uri).name);
      run.watch(id, [part]);
      const refusal = isFile(part)
        ? run.settings.refusalOf(part, "copy")
        : "does not exist. Put it where the model expects it.";
      if (!refusal) return store(part, await run.read(part));
      const line = lineOfText(file, uri);
      run.report({ severity: "error", file, line, message: `"${uri}" ${refusal}` });
      return uri;
    });
  }

  async function urlOf(id: string): Promise<string> {
    const { query, fragment } = suffixOf(id);
    query.delete("url");
    query.delete("no-inline");
    const url = toUrl(fileOf(id), await read(id, toFileName));
    return query.size > 0 ? `${url}?${query}${fragment}` : url + fragment;
  }

  return {
    name: "assets",
    async load(id) {
      if (!isFileWithQuery(id)) return null;
      const file = fileOf(id);
      const { query, fragment } = suffixOf(id);
      if (query.has("raw")) return exporting(readText(file));
      if (file.endsWith(".css")) return readText(file);
      if (query.has("inline")) {
        const bytes = await read(id, toDataUrl);
        return exporting(toDataUrl(file, bytes) + fragment);
      }
      const wantsUrl = query.has("url") || query.has("no-inline") || isMedia(file);
      return wantsUrl ? exporting(await urlOf(id)) : null;
    },
    async transform(code, id) {
      // A plugin of the writer's may have made a module of it already.
      const isAsset = !isVirtualId(id) && isMedia(id) && isFile(id) && code === readText(id);
      return isAsset ? exporting(await urlOf(id)) : null;
    },
  };
}

/** Loads a script with a query that no other plugin has taken, such as `./a.ts?v=2`. */
export function scriptsWithQuery(): Plugin {
  return {
    name: "scripts-with-query",
    load(id) {
      if (!isFileWithQuery(id)) return null;
      const file = fileOf(id);
      if (!/\.(json|cjs)$/.test(file)) return readText(file);
      // The plugins for these two know a file only by the end of its id.
      const source = JSON.stringify(file);
      return virtualModule(`export * from ${source};\nexport { default } from ${source};`);
    },
  };
}
