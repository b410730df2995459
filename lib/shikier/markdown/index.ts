// Teaches markdown-it to hand its code to us.
import type MarkdownIt from "markdown-it";
import { shareBraces } from "./attributes.ts";
import { codeBlocks } from "./blocks.ts";
import type { Host } from "./host.ts";
import { inlineCode } from "./inline.ts";
import { hideFromTemplates } from "./shield.ts";
import { codeGroups } from "./tabs.ts";

export function renderCode(markdown: MarkdownIt, host: Host): void {
  // Other plugins find the theme here, as they find the registries of fences and containers.
  Object.assign(markdown.options, { colourer: host.colourer });
  codeBlocks(markdown, host);
  inlineCode(markdown, host.colourer);
  codeGroups(markdown);
  shareBraces(markdown);
  hideFromTemplates(markdown);
}
