// The template languages. lib/config.ts adds this plugin to every blog.
import { definePlugin } from "../plugin.ts";
import { preferCheckedSettings } from "../shared/internals.ts";
import { absoluteUrl } from "../shared/urls.ts";
import { addShield } from "../shikier/eleventy.ts";
import { guardNunjucks } from "./nunjucks.ts";
import { announceBodies } from "./rendered.ts";
import { readTypeScript } from "./typescript.ts";

export const templates = definePlugin({
  name: "templates",
  stage: "templates",
  async setup(kit) {
    const { eleventy, site } = kit;
    eleventy.addTemplateFormats("liquid");
    await readTypeScript(eleventy);
    preferCheckedSettings(eleventy);
    addShield(eleventy);
    guardNunjucks(kit);
    announceBodies(eleventy);

    // The RSS plugin has a filter of this name, which is given its base. This one serves for both.
    eleventy.addFilter("absoluteUrl", (url: string, base?: string) =>
      base && URL.canParse(url, base) ? new URL(url, base).href : absoluteUrl(url, site.url),
    );
  },
});
