// What holds for a picture by whatever route it is published: it is whole, and has no GPS position.
import fs from "node:fs";
import path from "node:path";
import type { Kit, Report } from "../plugin.ts";
import { asBuffer, isFile, listFiles } from "../shared/files.ts";
import { isCutShort, isHeic, isJpeg, isPng } from "./formats.ts";
import { MEDIA_FILE, withoutPosition } from "./position.ts";

const CUT_SHORT = "is cut short, and would show half grey. Copy or save it again.";
const HEIC = "is a HEIC picture, which most browsers cannot show. Export it as JPEG.";

/** The photos and videos in the output that are not named by their content, with their times. */
function mediaIn(output: string): Map<string, number> {
  const names = listFiles(output).filter(
    (name) =>
      MEDIA_FILE.test(name) && !name.startsWith("hashed/") && isFile(path.join(output, name)),
  );
  return new Map(names.map((name) => [name, fs.lstatSync(path.join(output, name)).ctimeMs]));
}

function checkCopy(output: string, name: string, report: Report): void {
  const copy = path.join(output, name);
  const bytes = fs.readFileSync(copy);
  const clean = withoutPosition(bytes);
  if (clean === bytes) return;
  const file = `public/${name}`;
  if (isFile(file)) {
    const message = `"${name}" holds the GPS position where it was taken, and public/ is published as it is. Move it to assets/, or export it without its location.`;
    report({ severity: "warning", file, line: 1, message });
    return;
  }
  // The copy may be a link to the writer's own file.
  fs.rmSync(copy);
  fs.writeFileSync(copy, clean);
}

function whyBroken(bytes: Buffer, isDownload = false): string | undefined {
  if (isCutShort(bytes)) return CUT_SHORT;
  return isHeic(bytes) && !isDownload ? HEIC : undefined;
}

export function guardPictures({ eleventy, report }: Kit): void {
  eleventy.on("file.publishing", (event) => {
    const { file, isDownload } = event;
    const bytes = asBuffer(event.content);
    const reason = whyBroken(bytes, isDownload);
    if (reason && event.refuse) event.refuse(reason);
    else if (reason) report({ severity: "error", file, message: `This file ${reason}` });
    if (MEDIA_FILE.test(file) || isJpeg(bytes) || isPng(bytes))
      event.content = withoutPosition(bytes);
  });

  // Passthrough copies and other plugins emit no such event, so what a build wrote is looked over.
  let before: Map<string, number> | undefined;
  eleventy.on("eleventy.before", ({ directories, incremental, runMode }) => {
    before = incremental && runMode === "serve" ? undefined : mediaIn(directories.output);
  });
  eleventy.on("eleventy.after", ({ directories: { output } }) => {
    if (!before) return;
    for (const [name, time] of mediaIn(output))
      if (before.get(name) !== time) checkCopy(output, name, report);
  });
}
