import { Fzf } from 'fzf';
import { foldCase } from './case';

// fzf's bonuses for where a character stands.
export const BOUNDARY = 8;
export const CAMEL = 7;

const SYMBOL = 0;
const LOWER = 1;
const UPPER = 2;
const LETTER = 3;
const DIGIT = 4;
export const START_CLASS = SYMBOL;

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

/** Byte to byte: the two ways to compare, with case and without. */
export const SAME_CASE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
export const LOWER_CASE = SAME_CASE.map((byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

/** A byte's bit in a mask of the characters that a text holds: one a letter, and the rest shared. */
export const MASK_BIT = Int32Array.from(LOWER_CASE, (byte) => {
  if (byte >= 97 && byte <= 122) return 1 << (byte - 97);
  if (byte >= 48 && byte <= 57) return 1 << (26 + (byte % 3));
  return 1 << (byte === 47 ? 29 : byte < 128 ? 30 : 31);
});

export const ASCII_CLASS = Uint8Array.from(ASCII, classOf);

/** The bonus of a character, at `previous class << 3 | its class`. */
export const BONUS = Uint8Array.from({ length: 40 }, (_, pair) => {
  const [previous, current] = [pair >> 3, pair & 7];
  if (previous === SYMBOL || current === SYMBOL) return BOUNDARY;
  return (previous === LOWER && current === UPPER) || (previous !== DIGIT && current === DIGIT) ? CAMEL : 0;
});

export function isWordByte(byte: number): boolean {
  return byte >= 128 || ASCII_CLASS[byte] !== SYMBOL;
}

const folder = new Fzf(ASCII, { casing: 'case-sensitive' });
const narrowed = new Map<number, number>();

/**
 * A UTF-16 unit outside ASCII as `class << 8 | byte`. The byte is the letter that fzf folds it to (é is e), or else a
 * hash from 128 up, which can rule a match out but not in.
 */
export function narrow(unit: number): number {
  let packed = narrowed.get(unit);
  if (packed === undefined) {
    const char = String.fromCharCode(unit);
    packed = (classOf(char) << 8) | byteOf(char);
    narrowed.set(unit, packed);
  }
  return packed;
}

/** All cases of a letter get the same hash, or the two cases of the same ASCII letter. */
function byteOf(char: string): number {
  // Half of a surrogate pair does not tell which letter it is part of.
  if (/\p{Surrogate}/u.test(char)) return 128;
  const folded = foldCase(char);
  const cases = [folded, folded.toUpperCase()].filter((each) => each.length === 1);
  const letter = cases.map((each) => folder.find(each)[0]?.item).find(Boolean);
  if (!letter) return 128 | (folded.charCodeAt(0) & 127);
  return (char === char.toLowerCase() ? letter.toLowerCase() : letter.toUpperCase()).charCodeAt(0);
}

function classOf(char: string): number {
  if (char !== char.toUpperCase()) return LOWER;
  if (char !== char.toLowerCase()) return UPPER;
  if (/\p{Number}/u.test(char)) return DIGIT;
  return /\p{Letter}/u.test(char) ? LETTER : SYMBOL;
}
