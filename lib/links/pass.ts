// The one pass over a page's tags, which pictures, links and the policy share as `html.tags`.
//
// A Markdown body goes through it before its layout does, so that feeds and lists get it finished.
import { reportInPage } from "../report/problems.ts";
import type { Eleventy, Page } from "../shared/eleventy.ts";
import { projectPath } from "../shared/files.ts";
import { readTags, type Tag } from "../shared/html.ts";

const BODY = "\0body\0";

/** Tells a tag again when its page comes by. A bare fragment means something else on each page. */
function identity({ name, attributes: { src, href, srcset } }: Tag): string | undefined {
  const url = src ?? href ?? srcset;
  return url && !url.startsWith("#") ? `${name} ${url}` : undefined;
}

/** `finish` gets all the tags of each whole page, after the listeners. */
export function passOverTags(eleventy: Eleventy, finish?: (tags: Tag[]) => void): void {
  const settled = new Set<string | undefined>();
  const bodies = new Map<Page["url"], string>();

  function offer(tags: Tag[], { inputPath, url }: Page): Promise<unknown> {
    const file = projectPath(inputPath);
    return eleventy.emit("html.tags", {
      tags,
      file,
      pageUrl: url,
      complain: (severity, texts, message) => reportInPage(texts, { severity, file, message }),
    });
  }

  eleventy.on("eleventy.before", ({ incremental }) => incremental || settled.clear());

  eleventy.on("markdown.rendered", async (rendered) => {
    const { tags, write } = readTags(rendered.html);
    await offer(tags, rendered.data.page);
    rendered.html = write();
    if (!finish) bodies.set(rendered.data.page.url, rendered.html);
    const written = tags.flatMap((tag) => (tag.replacement ? readTags(tag.replacement).tags : tag));
    for (const known of written.map(identity)) if (known) settled.add(known);
  });

  eleventy.addTransform("html.tags", async function (page) {
    if (!String(this.page.outputPath).endsWith(".html")) return page;
    const content = String(page);
    // The body is most of a page, and need not be read again.
    const body = bodies.get(this.page.url) ?? "";
    bodies.delete(this.page.url);
    const at = body ? content.indexOf(body) : -1;
    const rest = at < 0 ? content : content.slice(0, at) + BODY + content.slice(at + body.length);
    const { tags, write } = readTags(rest);
    await offer(
      tags.filter((tag) => !settled.has(identity(tag))),
      this.page,
    );
    finish?.(tags);
    const written = write();
    return written === rest ? content : written.replace(BODY, () => body);
  });
}
