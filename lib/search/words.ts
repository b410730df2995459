// Shared by the index and the search page, so that both cut text into the same words.

/** Pagefind cuts at blanks. The invisible sign lets the search page take ours out again. */
const CUT = "\u2063 ";
const INSIDE_CODE = /[.:(<[{=,/>@#](?=[a-z_$"'`])(?<=\S.)/gi;
const UNSPACED = /[\u3040-\u30ff\u4e00-\u9fff\u0e00-\u0e7f]/g;

/**
 * Makes `purgeStale` a word of its own in `cache.purgeStale()`. Scripts without blanks are cut at
 * each character, since dictionaries would cut a query differently from the sentence around it.
 */
export const cutWords = (text: string): string =>
  text
    .replace(INSIDE_CODE, `$&${CUT}`)
    .replace(UNSPACED, `${CUT}$&${CUT}`)
    .replaceAll(CUT + CUT, CUT);

export const joinWords = (text: string): string => text.replace(/ ?\u2063(<\/mark>)? ?/g, "$1");
