// Paths, files and hashes.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** Eleventy names a source file in this way, which is much quicker to match than to resolve. */
const PLAIN_RELATIVE = /^(?:\.\/)?((?:[\w-][^/\\:]*\/)*[\w-][^/\\:]*)$/;

/** A path from the project's root, with forward slashes on every system. */
export const projectPath = (file: string): string =>
  PLAIN_RELATIVE.exec(file)?.[1] ?? path.relative(".", file).split(path.sep).join("/");

export const toPath = (file: string | URL): string =>
  typeof file === "string" ? file : fileURLToPath(file);

export function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

/** A file that does not exist reads as empty. */
export const readText = (file: string): string =>
  isFile(file) ? fs.readFileSync(file, "utf8") : "";

export function isWithin(folder: string, file: string): boolean {
  const route = path.relative(folder, file);
  return route.split(path.sep)[0] !== ".." && !path.isAbsolute(route);
}

/** Follows symbolic links, so that none can lead out. */
export const isInProject = (file: string): boolean =>
  isWithin(
    fs.realpathSync.native("."),
    fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file),
  );

/** Every file below a folder, from that folder, with forward slashes. */
export function listFiles(folder: string): string[] {
  const names: string[] = [];
  const folders = fs.existsSync(folder) ? [""] : [];
  // An array's loop also visits what is added during it.
  for (const below of folders) {
    for (const entry of fs.readdirSync(`${folder}/${below}`, { withFileTypes: true })) {
      if (entry.isDirectory()) folders.push(`${below}${entry.name}/`);
      else names.push(below + entry.name);
    }
  }
  return names.sort();
}

export function writeFile(file: string, content: string | Uint8Array): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** Views the same bytes as a Buffer, without a copy. */
export const asBuffer = ({ buffer, byteOffset, byteLength }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

/** Netlify refuses a whole deploy for a # or ? in a file's name, so `c#.txt` becomes `c~23.txt`. */
export const safeName = (name: string): string =>
  name.replace(/[#?]/g, (character) => `~${character.charCodeAt(0).toString(16)}`);

export const hash = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 12);

/** The URL for a file that may be cached for ever, since its name changes with its content. */
export function hashedUrl(folder: string, name: string, content: string | Uint8Array): string {
  const { name: stem, ext } = path.parse(name);
  const plain = (text: string): string => text.replace(/[^\w-]+/g, "-").slice(0, 60);
  const extension = ext ? `.${plain(ext.slice(1).toLowerCase())}` : "";
  return `/hashed/${folder}/${plain(stem)}-${hash(content)}${extension}`;
}
