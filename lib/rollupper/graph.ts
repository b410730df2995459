// Questions about what imports what.
import path from "node:path";
import type { GetModuleInfo } from "rollup";
import { fileOf, isPackage } from "./files.ts";
import type { Run } from "./run.ts";

/** Everything that `next` leads to from the start, which comes first. */
export function reachable(start: string, next: (from: string) => readonly string[]): string[] {
  const found = new Set([start]);
  // A Set's loop also visits what is added during it.
  for (const from of found) for (const to of next(from)) found.add(to);
  return [...found];
}

/** The URLs of the stylesheets that a module needs at once, in the order of their imports. */
export function stylesOf(start: string, info: GetModuleInfo, { stylesheets }: Run): string[] {
  const seen = new Set<string>();
  function visit(id: string, isWanted: boolean): string[] {
    const url = stylesheets.get(id);
    if (url) return isWanted ? [url] : [];
    const module = info(id);
    if (!module || seen.has(id)) return [];
    seen.add(id);
    // A library's component that tree shaking has dropped takes its stylesheet with it.
    const isRun = Boolean(module.isIncluded || module.moduleSideEffects);
    return module.importedIds.flatMap((imported) => visit(imported, isRun));
  }
  return stylesheets.size ? [...new Set(visit(start, true))] : [];
}

/** The writer's files and folders that a module is made from, by any route. */
export function sourcesOf(start: string, info: GetModuleInfo, { watchedFiles }: Run): string[] {
  const ids = reachable(start, (id) => {
    const { importedIds = [], dynamicallyImportedIds = [] } = info(id) ?? {};
    return [...importedIds, ...dynamicallyImportedIds];
  });
  const files = ids.flatMap((id) => [fileOf(id), ...(watchedFiles.get(id) ?? [])]);
  return files.filter((file) => path.isAbsolute(file) && !isPackage(file));
}
