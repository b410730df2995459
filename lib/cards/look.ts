// What a card is drawn with: the blog's colours, and the writer's font or else ours.
import fs from "node:fs";
import type { Kit } from "../plugin.ts";
import { hash, isFile } from "../shared/files.ts";
import { SETTINGS_FILE } from "../shared/sources.ts";
import type { Colours } from "./colours.ts";

export interface Look {
  colours: Colours;
  font: Buffer;
  /** It changes with the font's content, and not with its name. */
  fontId: string;
}

const INTER = new URL("InterDisplay-Bold.otf", import.meta.url);

async function whyUnusable(file: string, kit: Kit): Promise<string | undefined> {
  if (!isFile(file)) return "does not exist. Give its path from the project's root.";
  const refusal = kit.refusalOf(file, "import");
  if (refusal) return refusal;
  const { isFont } = await import("./draw.ts");
  return isFont(fs.readFileSync(file)) ? undefined : "cannot be read as a font. Use another file.";
}

async function readFont(kit: Kit): Promise<Buffer> {
  const file = kit.site.cardFont;
  const reason = file && (await whyUnusable(file, kit));
  if (reason) {
    const message = `The cardFont "${file}" ${reason}`;
    kit.report({ severity: "error", file: SETTINGS_FILE, near: [file], message });
  }
  return fs.readFileSync(file && !reason ? file : INTER);
}

export async function readLook(kit: Kit): Promise<Look> {
  const { readColours } = await import("./colours.ts");
  const font = await readFont(kit);
  return { colours: readColours(kit.report), font, fontId: hash(font) };
}
