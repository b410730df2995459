import { tsImport } from "tsx/esm/api";

export default async function (eleventy) {
  const { default: configure } = await tsImport("./.eleventy.ts", import.meta.url);
  return configure(eleventy);
}
