// Bare addresses become links, and end where GitHub ends them or where CJK prose goes on.
import type MarkdownIt from "markdown-it";
import type StateInline from "markdown-it/lib/rules_inline/state_inline.mjs";

const MAY_HOLD_ADDRESS = /:\/\/|www\.|@/i;
/** Chinese and Japanese put no space after an address, only their own punctuation. */
const UP_TO_PROSE =
  /^(?:(?!\*\*|~~)[^\s<>"`、。，．：；！？（）［］｛｝｜〈-】〔-〛｡-､“”—…]){1,4000}/;
const HOST = /^(?:[^/?#@]{1,99}@)?((?:[^\p{P}\s$+=^|~]|[_.-])+)/u;
const HOST_BEFORE_CJK =
  /^[\w.-]+\.[a-z]{2,}(?::\d+)?(?=[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}])/iu;
const UNDERSCORE_IN_LAST_TWO_LABELS = /_[^.]*(\.[^.]*)?$/;
const SENTENCE_PUNCTUATION = "?!.,:;*_~'’";
const ENTITY_AT_END = /&[a-z\d]+;$/i;
const WWW_PATH_AT_END = /(?<![^\s\p{P}~])www\.([\w.-]+[/?#]\S*)$/iu;

/** A `]` that the address did not open ends the text of a link around it. */
function beforeUnopenedBracket(address: string): string {
  let depth = 0;
  for (const bracket of address.matchAll(/[[\]{}]/g)) {
    depth += "[{".includes(bracket[0]) ? 1 : -1;
    if (depth < 0) return address.slice(0, bracket.index);
  }
  return address;
}

/** What GitHub's spec calls "extended autolink path validation". */
function withoutTrailingPunctuation(whole: string): string {
  let address = whole;
  let unopened = whole.split(")").length - whole.split("(").length;
  while (true) {
    const last = address.at(-1) ?? " ";
    if (last === ";" && ENTITY_AT_END.test(address)) {
      address = address.replace(ENTITY_AT_END, "");
    } else if (SENTENCE_PUNCTUATION.includes(last)) {
      address = address.slice(0, -1);
    } else if (last === ")" && unopened > 0) {
      address = address.slice(0, -1);
      unopened--;
    } else {
      return address;
    }
  }
}

/** The length of the address whose host starts at `start`, or 0. */
function addressLength(text: string, start: number): number {
  const run = UP_TO_PROSE.exec(text.slice(start))?.[0] ?? "";
  const address = withoutTrailingPunctuation(
    HOST_BEFORE_CJK.exec(run)?.[0] ?? beforeUnopenedBracket(run),
  );
  const [upToPort = "", host] = HOST.exec(address) ?? [];
  if (!host || UNDERSCORE_IN_LAST_TWO_LABELS.test(host) || /^[.-]/.test(host)) return 0;
  const goesOn = /^([/?#]|:\d)/.test(address.slice(upToPort.length));
  return (goesOn ? address : withoutTrailingPunctuation(upToPort)).length;
}

/** markdown-it finds `www.` only after emphasis, which would split www.example.com/__init__. */
function emphasisInWwwPath(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (silent || !"_*~".includes(src.charAt(pos))) return false;
  const before = src.slice(Math.max(0, pos - 300), pos);
  if (!before.includes("www.")) return false;
  const typed = WWW_PATH_AT_END.exec(before)?.[1];
  if (!typed || !state.pending.endsWith(`www.${typed}`)) return false;
  const length = addressLength(src.slice(0, state.posMax), pos - typed.length);
  if (length <= typed.length) return false;
  // The character is part of the address, so it goes by as text.
  state.pending += src.charAt(pos);
  state.pos++;
  return true;
}

export function autolinks(markdown: MarkdownIt): void {
  // The library's own first test is slow, and lets through any text with a dot in it.
  markdown.linkify.pretest = (text) => MAY_HOLD_ADDRESS.test(text);
  markdown.inline.ruler.before("strikethrough", "www_path", emphasisInWwwPath);
  markdown.set({ linkify: true });
  // GitHub links www.example.com, but not README.md, though .md is a country's domain.
  markdown.linkify.set({ fuzzyLink: false });
  // The rule for http: serves https: and ftp: too.
  markdown.linkify.add("http:", {
    validate(text, position) {
      if (!text.startsWith("//", position)) return 0;
      const length = addressLength(text, position + 2);
      return length > 0 ? length + 2 : 0;
    },
  });
  markdown.linkify.add("www.", {
    validate(text, position) {
      const length = addressLength(text, position);
      return text.slice(position, position + length).includes(".") ? length : 0;
    },
    normalize(match) {
      match.url = `http://${match.url}`;
    },
  });
}
