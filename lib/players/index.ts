// `![The run](clip.mp4)` is a video, and the same with a sound file is an audio player.
import type MarkdownIt from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import { definePlugin, type Report } from "../plugin.ts";
import { openTag } from "../shared/html.ts";
import { playerFor } from "../shared/media.ts";
import { decodeUrl } from "../shared/urls.ts";

function playersInMarkdown({ renderer }: MarkdownIt, report: Report): void {
  const renderImage = renderer.rules.image;
  renderer.rules.image = (tokens, index, options, env, self) => {
    const { attrs, children } = tokens[index] as Token;
    const { src = "", title } = Object.fromEntries(attrs ?? []);
    const element = playerFor(src);
    if (!element) return renderImage?.(tokens, index, options, env, self) ?? "";

    const name = self.renderInlineAsText(children ?? [], options, env).trim();
    const file = env?.page?.inputPath;
    if (!name && file) {
      const message = `The ${element} "${decodeUrl(src)}" has no name. Describe it, as in ![The test run](run.mp4).`;
      report({ severity: "warning", file, near: [src, decodeUrl(src)], message });
    }
    const tag = openTag(element, {
      class: "media-player",
      src,
      controls: "",
      preload: "metadata",
      // Without this, an iPhone plays a video only on the whole screen.
      ...(element === "video" && { playsinline: "" }),
      ...(name && { "aria-label": name }),
      ...(title && { title }),
    });
    return `${tag}</${element}>`;
  };
}

export const players = definePlugin({
  name: "players",
  setup({ addPageAssets, amendMarkdown, report }) {
    amendMarkdown((markdown) => playersInMarkdown(markdown, report));
    addPageAssets({ className: "media-player", style: new URL("players.css", import.meta.url) });
  },
});
