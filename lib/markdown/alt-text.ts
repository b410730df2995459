// markdown-it leaves code, escapes and entities out of alt text, so ![A `Vec` \<3](a.png) loses words.
import type MarkdownIt from "markdown-it";

export function altText(markdown: MarkdownIt): void {
  markdown.core.ruler.push("alt_text", ({ src, tokens }) => {
    if (!src.includes("![")) return;
    const images = tokens
      .flatMap(({ children }) => children ?? [])
      .filter(({ type }) => type === "image");
    for (const part of images.flatMap(({ children }) => children ?? [])) {
      if (part.type === "code_inline" || part.type === "text_special") part.type = "text";
    }
  });
}
