// Tells a formula from the words that happen to lie between two dollars, as in "$5, or about 7 C$".

const CLEARLY_TEX = /\\([A-Za-z]{2}|[{ ,;])|[_^]\{/;
/** A formula often starts with one letter, but a price or a program's variable seldom does. */
const STARTS_LIKE_MATHS = /^\p{L}(?![\p{L}\d])/u;
/** A word with a space on each side, and no operator beyond either space. */
const INNER_WORD = /(?<=[^\s=+*/<>|&−-]\s+)\(?(\p{L}{2,})[,.;:)]?(?=\s+[^\s=+*/<>|&−-])/gu;
/** As in `f(node, parent, depth)`. */
const ITEM_IN_LIST = /(?<=,)\s+\p{L}+(?=,)/gu;
/** Any other two letters are more likely a product, as in `2 ax b`. */
const SHORT_WORD = /^(an|as|at|be|by|if|in|is|it|of|on|or|so|to|vs|we|ou|et|en|de|\P{ASCII}+)$/iu;
const VOWEL = /[aeiou]|\P{ASCII}/iu;
/** People type these without their backslash. */
const NAME_IN_MATHS =
  /^((arc)?(sin|cos|tan|cot)h?|log|exp|lim|max|min|arg|det|dim|mod|div|xor|alpha|beta|gamma|delta|theta|lambda|sigma|phi|omega)$/i;
/** Chinese and Japanese have no spaces to tell words by. */
const PRICE_IN_UNSPACED_PROSE = /^\d[^=+]*[\u3001-\u9fff，；][^=+]*\w$/;
const PRICE_AND_CURRENCY = /^\d[^=+]*\b(US|NZ|HK)$/;

function isWord(letters: string): boolean {
  if (letters.length === 2) return SHORT_WORD.test(letters);
  return VOWEL.test(letters) && !NAME_IN_MATHS.test(letters);
}

export function readsAsProse(text: string): boolean {
  if (CLEARLY_TEX.test(text)) return false;
  if (PRICE_AND_CURRENCY.test(text) || PRICE_IN_UNSPACED_PROSE.test(text)) return true;
  const candidates = [...text.replace(ITEM_IN_LIST, "").matchAll(INNER_WORD)];
  const words = candidates.filter(([, letters = ""]) => isWord(letters));
  return words.length >= (STARTS_LIKE_MATHS.test(text) ? 2 : 1);
}
