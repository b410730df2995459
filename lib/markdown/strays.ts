// Hides from Nunjucks the braces in prose that were not meant for it. shikier has hidden those in code.

export interface Known {
  isTag(name: string): boolean;
  isVariable(name: string): boolean;
  isPrintable(keys: string[]): boolean;
}

/** Unicode keeps this unassigned, for a program's own use. */
const WEDGE = "\uFDD3";
const BUILT_IN_TAGS =
  /^(if|ifAsync|elif|elseif|else|for|asyncEach|asyncAll|block|extends|include|set|macro|call|import|from|filter|switch|case|default)$/;
const LITERAL = /^(true|false|none|null|not|loop|caller)$/;
const RAW_BLOCK = String.raw`\{%-?\s*(raw|verbatim)\s*-?%\}[^]*?(?:\{%-?\s*end\1\s*-?%\}|$)`;
/** A comment needs its blank, since `{#id}` chooses a heading's id. */
const COMMENT = String.raw`\{#-?\s[^]{0,5000}?#\}`;
const TAG = String.raw`\{%-?\s*(\w+)(?:(?!\n\n|\{%)[^]){0,2000}?%\}`;
const OUTPUT = String.raw`\{\{-?\s*(?=([a-z_$][\w$]*)|["'(\d[])(?:(?!\n\n|\{\{)[^]){0,2000}?\}\}`;
const HUGO_SHORTCODE = String.raw`\{\{[<%][^\n]{0,500}?[>%]\}\}`;
const PIECE = new RegExp(
  [RAW_BLOCK, COMMENT, TAG, OUTPUT, HUGO_SHORTCODE, String.raw`\{(?=[{%#])|#(?=\})`].join("|"),
  "gi",
);
const PLAIN_PATH = /^\{\{-?\s*([\w$.]+)\s*-?\}\}$/;
const DECLARATION = /\{%-?\s*(?:set|for|asyncEach|asyncAll|macro|call|import|from)\b[^%]{0,500}/g;

export function protectStrays(
  source: string,
  known: Known,
  onStray: (line: number, stray: string) => void,
): { text: string; restore(rendered: string): string } {
  const declared = new Set((source.match(DECLARATION) ?? []).join(" ").split(/[^\w$]+/));
  const isTag = (name: string): boolean => BUILT_IN_TAGS.test(name) || known.isTag(name);
  function isOutput(piece: string, name: string): boolean {
    if (LITERAL.test(name) || declared.has(name)) return true;
    const keys = PLAIN_PATH.exec(piece)?.[1]?.split(".");
    return known.isVariable(name) && (!keys || known.isPrintable(keys));
  }
  let line = 1;
  let counted = 0;

  const text = source.replace(
    PIECE,
    (piece, _raw, tag?: string, variable?: string, offset: number = 0) => {
      const isMeant = tag
        ? isTag(tag.replace(/^end/, ""))
        : variable
          ? isOutput(piece, variable)
          : piece.length > 1 && !/^\{\{[<%]/.test(piece);
      if (isMeant) return piece;
      const stray = piece.length > 1 ? piece : source.slice(offset, offset + 2);
      if (/^\{[{%]/.test(stray)) {
        line += source.slice(counted, offset).split("\n").length - 1;
        counted = offset;
        onStray(line, stray.replace(/\s+/g, " ").slice(0, 60));
      }
      return piece.replace(/[{#]/g, `$&${WEDGE}`);
    },
  );
  return { text, restore: (rendered) => rendered.replaceAll(WEDGE, "") };
}
