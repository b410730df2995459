// A social card for each post that has no `image`, and one for the rest of the site.
import path from "node:path";
import { definePlugin, type Kit } from "../plugin.ts";
import { hash, writeFile } from "../shared/files.ts";
import { progress } from "../shared/progress.ts";
import { isPost } from "../shared/sources.ts";
import type { CardText } from "./draw.ts";

/** Raise this with any change to how cards look, since browsers keep each URL for a year. */
const DESIGN = 1;

function setup(kit: Kit): void {
  if (process.env.SOCIAL_CARDS === "off") return;
  const { eleventy, site } = kit;
  const cache = kit.openCache<CardText | Buffer>({
    files: [new URL(".", import.meta.url)],
    packages: ["fontkit", "sharp"],
  });
  const { host } = new URL(site.url);
  const track = progress("Drawing social cards");
  let isDrawing = false;
  let pending: Promise<void>[] = [];

  /** Where the font lacks a letter of one text, the next text takes its place. */
  async function chooseText(title: string): Promise<CardText> {
    const { drawable } = await import("./draw.ts");
    const candidates = [...new Set([title, site.title])];
    const [first = "", second = ""] = candidates.map(drawable).filter(Boolean);
    const isSiteCard = first === site.title;
    return { title: first, footer: isSiteCard && !second ? drawable(site.description) : second };
  }

  async function write(url: string, text: CardText): Promise<void> {
    const card = await cache.get(url, async () => {
      const { drawCard } = await import("./draw.ts");
      return track(drawCard(text));
    });
    writeFile(path.join(eleventy.directories.output, url), card as Buffer);
  }

  /** The URL depends only on what the card shows, so that shared links keep their preview. */
  async function cardFor(title: string): Promise<string> {
    const key = JSON.stringify([title, site.title, site.description]);
    const chosen = (await cache.get(key, () => chooseText(title))) as CardText;
    const text = { title: chosen.title || host, footer: chosen.footer };
    const url = `/hashed/cards/${hash(JSON.stringify([DESIGN, text]))}.jpg`;
    // The page does not wait for the drawing.
    pending.push(write(url, text));
    return url;
  }

  eleventy.on("eleventy.before", ({ runMode }) => {
    // Nobody shares a link to localhost, so `npm start` saves the time.
    isDrawing = runMode === "build";
    pending = [];
  });
  eleventy.addGlobalData("socialImage", () => (isDrawing ? cardFor(site.title) : ""));
  eleventy.on("markdown.rendered", async ({ file, data }) => {
    if (isDrawing && isPost(file) && data.title && !data.image)
      data.socialImage = await cardFor(data.title);
  });
  eleventy.on("eleventy.after", () => Promise.all(pending));
}

export const cards = definePlugin({ name: "cards", stage: "assets", setup });
