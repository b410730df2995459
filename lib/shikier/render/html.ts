const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);

/**
 * Empty attributes are left out. Line breaks are escaped, since an empty line would end the block for
 * a second pass of Markdown, as after `renderFile`.
 */
export function renderAttributes(attributes: Record<string, string | undefined>): string {
  let html = "";
  for (const [name, value] of Object.entries(attributes)) {
    if (value) html += ` ${name}="${escapeHtml(value).replaceAll("\n", "&#10;")}"`;
  }
  return html;
}
