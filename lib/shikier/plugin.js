// The way in for a site whose config is plain JavaScript.
import { tsImport } from "tsx/esm/api";

export const { shikier } = await tsImport("./index.ts", import.meta.url);
export default shikier;
