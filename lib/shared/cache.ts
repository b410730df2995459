// Keeps the results of slow work in .cache/, one file each.
import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";
import { hash, isFile, listFiles, writeFile } from "./files.ts";

export interface Cache<Value> {
  /** Stands for the code that makes the values. */
  salt: string;
  get(key: string, make: () => Promise<Value>): Promise<Value>;
  /** Deletes what nothing has asked for, so that the folder does not grow with each deploy. */
  prune(): void;
}

/** `codeFolder` holds the code that does the work. A change to it, or to a package, starts afresh. */
export function openCache<Value>(name: string, codeFolder: string): Cache<Value> {
  const folder = path.join(".cache", name);
  const code = [
    ...listFiles(codeFolder).map((file) => path.join(codeFolder, file)),
    "package-lock.json",
  ];
  const salt = code
    .filter(isFile)
    .map((file) => hash(fs.readFileSync(file)))
    .join();
  const used = new Set<string>();

  return {
    salt,
    async get(key, make) {
      const id = hash(salt + key);
      const file = path.join(folder, id);
      used.add(id);
      if (isFile(file)) {
        // A file starts with a checksum, which a torn one fails.
        const stored = fs.readFileSync(file);
        const body = stored.subarray(id.length);
        if (stored.toString("latin1", 0, id.length) === hash(id + hash(body)))
          return v8.deserialize(body) as Value;
      }
      const value = await make();
      const body = v8.serialize(value);
      writeFile(file, Buffer.concat([Buffer.from(hash(id + hash(body))), body]));
      return value;
    },
    prune() {
      for (const id of listFiles(folder))
        if (!used.has(id)) fs.rmSync(path.join(folder, id), { force: true });
    },
  };
}
