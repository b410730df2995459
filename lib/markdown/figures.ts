// A picture with a title, alone in its paragraph, is a figure. The title is its caption.
import type MarkdownIt from "markdown-it";
import type StateCore from "markdown-it/lib/rules_core/state_core.mjs";
import type Token from "markdown-it/lib/token.mjs";
import { newToken } from "./tokens.ts";

/** The picture, if the paragraph holds nothing else. It may be inside a link. */
function lonePicture({ children }: Token): Token | undefined {
  const parts = children?.filter(({ type, content }) => type !== "text" || content) ?? [];
  const types = parts.map(({ type }) => type).join();
  if (types === "image") return parts[0];
  if (types === "link_open,image,link_close") return parts[1];
  return undefined;
}

function makeFigures(state: StateCore): void {
  const { tokens } = state;
  for (const [index, inline] of tokens.entries()) {
    if (inline.type !== "inline" || !inline.content.includes("![")) continue;
    const open = tokens[index - 1];
    const close = tokens[index + 1];
    if (open?.type !== "paragraph_open" || close?.type !== "paragraph_close") continue;
    const picture = lonePicture(inline);
    const caption = picture?.attrGet("title")?.trim();
    if (!picture || !caption) continue;

    picture.attrs = picture.attrs?.filter(([name]) => name !== "title") ?? null;
    for (const edge of [open, close]) {
      edge.tag = "figure";
      // A tight list hides its paragraphs' tags.
      edge.hidden = false;
    }
    inline.children?.push(
      newToken(state, "figcaption_open", { tag: "figcaption", nesting: 1 }),
      newToken(state, "text", { content: caption }),
      newToken(state, "figcaption_close", { tag: "figcaption", nesting: -1 }),
    );
  }
}

export function figures(markdown: MarkdownIt): void {
  // This runs before the typographer, so that the caption gets the same quotes as the prose.
  markdown.core.ruler.before("replacements", "figures", makeFigures);
}
