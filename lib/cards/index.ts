// A social card for each post that has no `image`, and one for the rest of the site.
import path from "node:path";
import { definePlugin, type Kit } from "../plugin.ts";
import { hash, writeFile } from "../shared/files.ts";
import { progress } from "../shared/progress.ts";
import { isPost } from "../shared/sources.ts";
import type { CardText } from "./draw.ts";
import { type Look, readLook } from "./look.ts";

/** Raise this with any change to how cards look, since browsers keep each URL for a year. */
const DESIGN = 2;

interface Card {
  url: string;
  text: CardText;
}

function setup(kit: Kit): void {
  if (process.env.SOCIAL_CARDS === "off") return;
  const { eleventy, site } = kit;
  const cache = kit.openCache<CardText | Buffer>({
    files: [new URL(".", import.meta.url)],
    packages: ["fontkit", "sharp"],
  });
  const { host } = new URL(site.url);
  const track = progress("Drawing social cards");
  /** It is missing in a build that draws no cards. */
  let look: Look | undefined;
  let isServing = false;
  let pending: Promise<void>[] = [];

  /** Where the font lacks a letter of one text, the next text takes its place. */
  async function chooseText(title: string, { font }: Look): Promise<CardText> {
    const { drawable } = await import("./draw.ts");
    const candidates = [...new Set([title, site.title])];
    const [first = "", second = ""] = candidates
      .map((text) => drawable(text, font))
      .filter(Boolean);
    const isSiteCard = first === site.title;
    return {
      title: first,
      footer: isSiteCard && !second ? drawable(site.description, font) : second,
    };
  }

  async function write({ url, text }: Card, look: Look, to = url): Promise<void> {
    const card = await cache.get(url, async () => {
      const { drawCard } = await import("./draw.ts");
      return track(drawCard(text, look.colours, look.font));
    });
    writeFile(path.join(eleventy.directories.output, to), card as Buffer);
  }

  /** The URL depends only on what the card shows, so that shared links keep their preview. */
  async function cardFor(title: string, look: Look): Promise<Card> {
    const key = JSON.stringify([title, site.title, site.description, look.fontId]);
    const chosen = (await cache.get(key, () => chooseText(title, look))) as CardText;
    const text = { title: chosen.title || host, footer: chosen.footer };
    const shown = JSON.stringify([DESIGN, text, look.colours, look.fontId]);
    const card = { url: `/hashed/cards/${hash(shown)}.jpg`, text };
    // The page does not wait for the drawing.
    pending.push(write(card, look));
    return card;
  }

  eleventy.on("eleventy.before", async ({ runMode }) => {
    isServing = runMode !== "build";
    // Nobody shares a link to localhost, so `npm start` saves the time unless it is asked.
    const isDrawing = !isServing || process.env.SOCIAL_CARDS === "on";
    look = isDrawing ? await readLook(kit) : undefined;
    pending = [];
  });
  eleventy.addGlobalData("socialImage", async () =>
    look ? (await cardFor(site.title, look)).url : "",
  );
  eleventy.on("markdown.rendered", async ({ file, data }) => {
    if (!look || !isPost(file) || !data.title || data.image) return;
    const card = await cardFor(data.title, look);
    data.socialImage = card.url;
    data.socialImageAlt = card.text.title;
    // The writer gets a copy at an address that is easy to type.
    if (isServing && data.page.url)
      pending.push(write(card, look, data.page.url.replace(/\/?$/, ".card.jpg")));
  });
  eleventy.on("eleventy.after", () => Promise.all(pending));
}

export const cards = definePlugin({ name: "cards", stage: "assets", setup });
