// Each of a page's `aliases` redirects to it: by a rule on Netlify, and by a small page elsewhere.
import fs from "node:fs";
import path from "node:path";
import { reportWhere } from "./report/problems.ts";
import type { Site } from "./settings/index.ts";
import type { Eleventy } from "./shared/eleventy.ts";
import { appendToFile, writeFile } from "./shared/files.ts";
import { escapeHtml } from "./shared/html.ts";
import { absoluteUrl, encodePath } from "./shared/urls.ts";

export function redirects(eleventy: Eleventy, site: Site): void {
  let aliases: { from: string; to: string; title: string; file: string }[] = [];
  const served = (url: string): string => site.pathPrefix + encodePath(url).slice(1);

  eleventy.on("eleventy.before", () => (aliases = []));
  eleventy.on(
    "markdown.rendered",
    ({
      file,
      data: {
        page: { url: to },
        title = "",
        ...data
      },
    }) => {
      for (const from of new Set(data.aliases))
        if (to && from !== to) aliases.push({ from, to, title, file });
    },
  );

  eleventy.on("eleventy.after", ({ directories: { output } }) => {
    for (const { from, to, title, file } of aliases) {
      const page = path.join(output, from, from.endsWith("/") ? "index.html" : "");
      if (fs.existsSync(page)) {
        const message = `The alias "${from}" is taken by another page or alias. Remove one of them.`;
        reportWhere([from, from.replace(/\/$/, ""), "aliases"], {
          severity: "error",
          file,
          message,
        });
        continue;
      }
      const [href, text] = [escapeHtml(served(to)), escapeHtml(title)];
      writeFile(
        page,
        `<!DOCTYPE html><html lang="${site.lang}"><head><meta charset="utf-8"><title>${text}</title>` +
          `<link rel="canonical" href="${escapeHtml(absoluteUrl(encodePath(to), site.url))}">` +
          `<meta http-equiv="refresh" content="0; url=${href}"></head><body><a href="${href}">${text}</a></body></html>\n`,
      );
      // Without the !, Netlify would serve the small page. But it may serve /a/ as /a.html, and would then loop.
      const force = from.replace(/\.html$/, "/") === to ? "" : "!";
      appendToFile(path.join(output, "_redirects"), `${served(from)} ${served(to)} 301${force}`);
    }
  });
}
