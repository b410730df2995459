// What every blog needs, as one plugin. lib/README.md says what each part does.
import { links } from "./links/index.ts";
import { markdown } from "./markdown/index.ts";
import { posts } from "./posts/index.ts";
import { publish } from "./publish/index.ts";
import { reader } from "./reader/index.ts";
import { reporter } from "./report/index.ts";
import type { Site } from "./settings/index.ts";
import type { Eleventy } from "./shared/eleventy.ts";
import { styles } from "./styles.ts";

export async function blog(eleventy: Eleventy, site: Site): Promise<void> {
  eleventy.addGlobalData("site", site);
  eleventy.addPassthroughCopy({ public: "/" });
  for (const plugin of [reader, markdown, posts, styles, links, reporter, publish])
    await eleventy.addPlugin(plugin, site);
}
