// The ordered list right after a block holds the notes on its lines.
import type Token from "markdown-it/lib/token.mjs";
import { hash } from "../cache/store.ts";
import type { NoteList } from "../read/notations/notes.ts";

function itemsOf(tokens: Token[], listIndex: number): Token[] {
  const level = (tokens[listIndex]?.level ?? 0) + 1;
  const items: Token[] = [];
  for (const token of tokens.slice(listIndex + 1)) {
    if (token.level < level) break;
    if (token.type === "list_item_open" && token.level === level) items.push(token);
  }
  return items;
}

/** The list after the fence at `index`, if there is one. */
export function findNotes(tokens: Token[], index: number, file: string): NoteList | undefined {
  const list = tokens[index + 1];
  if (list?.type !== "ordered_list_open") return undefined;
  const first = Number(list.attrGet("start") ?? 1);
  // A list page may print several posts, whose notes must not share an id.
  const block = hash([file, index, tokens[index]?.content].join()).slice(0, 6);
  const last = first + itemsOf(tokens, index + 1).length - 1;
  return { first, last, idPrefix: `note-${block}-` };
}

/** Gives the items of the list, which is rendered next, the ids that the badges in the code link to. */
export function linkNotes(tokens: Token[], index: number, { first, idPrefix }: NoteList): void {
  tokens[index + 1]?.attrJoin("class", "code-notes");
  for (const [offset, item] of itemsOf(tokens, index + 1).entries()) {
    item.attrSet("id", idPrefix + (first + offset));
    item.attrSet("data-note", String(first + offset));
    item.attrSet("tabindex", "0");
  }
}
