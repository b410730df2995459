// The one pass over a page's tags, which pictures, links and the policy share as `html.tags`.
//
// A Markdown body goes through it before its layout does, so that feeds and lists get it finished.
import type { Kit } from "../plugin.ts";
import type { Page } from "../shared/eleventy.ts";
import { projectPath } from "../shared/files.ts";
import { readTags, type Tag } from "../shared/html.ts";

const BODY_PLACEHOLDER = "\0body\0";

/**
 * Recognises a body's tag when it comes by again in a finished page. All of its attributes count,
 * since any of them may matter to a listener. A bare fragment means something else on each page.
 */
function identity({ name, attributes }: Tag): string | undefined {
  const url = attributes.src ?? attributes.href ?? attributes.srcset;
  return url && !url.startsWith("#") ? name + JSON.stringify(attributes) : undefined;
}

const asWritten = (tag: Tag): Tag[] => (tag.replacement ? readTags(tag.replacement).tags : [tag]);

/** `finish` gets all the tags of each whole page, after the listeners. */
export function passOverTags({ eleventy, report }: Kit, finish?: (tags: Tag[]) => void): void {
  const processed = new Set<string | undefined>();
  const bodies = new Map<Page["url"], string>();

  function emit(tags: Tag[], { inputPath, url }: Page): Promise<unknown> {
    const file = projectPath(inputPath);
    return eleventy.emit("html.tags", {
      tags,
      file,
      pageUrl: url,
      complain: (severity, near, message) => report({ severity, file, near, message }),
    });
  }

  eleventy.on("eleventy.before", ({ incremental }) => {
    if (!incremental) processed.clear();
  });

  eleventy.on("markdown.rendered", async (rendered) => {
    const { tags, write } = readTags(rendered.html);
    await emit(tags, rendered.data.page);
    rendered.html = write();
    // `finish` needs the body's tags too, so with it the body cannot be skipped later.
    if (!finish) bodies.set(rendered.data.page.url, rendered.html);
    for (const tag of tags.flatMap(asWritten)) {
      const key = identity(tag);
      if (key) processed.add(key);
    }
  });

  eleventy.addTransform("html.tags", async function (page) {
    if (!String(this.page.outputPath).endsWith(".html")) return page;
    const content = String(page);
    // The body is most of a page, and need not be read again.
    const body = bodies.get(this.page.url);
    bodies.delete(this.page.url);
    const rest = body ? content.replace(body, BODY_PLACEHOLDER) : content;

    const { tags, write } = readTags(rest);
    const fresh = tags.filter((tag) => !processed.has(identity(tag)));
    await emit(fresh, this.page);
    finish?.(tags);
    const written = write();
    return written === rest ? content : written.replace(BODY_PLACEHOLDER, () => body ?? "");
  });
}
