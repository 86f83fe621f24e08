// The index reads text as symbols of six bits. Many characters share a symbol, which can only make a file look like a
// match. What must never happen is the opposite: two characters that ripgrep takes as equal have the same symbol.

export const SYMBOL_BITS = 6;
/** This symbol stands for invalid bytes, and for every character that has no other. */
export const OTHER_SYMBOL = 0;

/** Each of these characters has a symbol to itself, among those of ASCII. */
const DISTINCT_ASCII = 'abcdefghijklmnopqrstuvwxyz0123456789_ \t.,:;()[]{}<>=-+*/&"\'#!$@';
/**
 * These ranges hold the small letters of Latin-1, Greek and Cyrillic, and the large scripts that have no case. Unicode
 * still adds case pairs elsewhere, so ripgrep may know of pairs there that JavaScript does not.
 */
const SETTLED_RANGES = [
  [0xdf, 0xff],
  [0x3b1, 0x3c9],
  [0x430, 0x45f],
  [0x590, 0x109f],
  [0x3040, 0x9fff],
  [0xac00, 0xd7a3],
] as const;

/** From here on, a letter that has case has `OTHER_SYMBOL` in every case, so the slow folding is skipped. */
const FIRST_KANA = 0x3040;

/** Gives the symbol of each code point up to U+FFFF. */
export const SYMBOLS = Uint8Array.from({ length: 0x10000 }, (_, code) =>
  chooseSymbol(code < FIRST_KANA ? foldCase(code) : code),
);

function chooseSymbol(code: number): number {
  if (code < 0x80) return DISTINCT_ASCII.indexOf(String.fromCharCode(code)) + 1;
  const isSettled = SETTLED_RANGES.some(([first, last]) => code >= first && code <= last);
  return isSettled ? 1 + (code % (2 ** SYMBOL_BITS - 1)) : OTHER_SYMBOL;
}

/** Going by way of the capital joins the letters that share one, such as `s` and `ſ`, or `σ` and `ς`. */
function foldCase(code: number): number {
  const character = String.fromCharCode(code);
  const upper = character.toUpperCase();
  const lower = (upper.length === 1 ? upper : character).toLowerCase();
  return lower.length === 1 ? lower.charCodeAt(0) : code;
}
