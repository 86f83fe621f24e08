import { Fzf } from 'fzf';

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
    const byte = folder.find(char)[0]?.item.charCodeAt(0) ?? 128 | (char.toLowerCase().charCodeAt(0) & 127);
    packed = (classOf(char) << 8) | byte;
    narrowed.set(unit, packed);
  }
  return packed;
}

function classOf(char: string): number {
  if (char !== char.toUpperCase()) return LOWER;
  if (char !== char.toLowerCase()) return UPPER;
  if (/\p{Number}/u.test(char)) return DIGIT;
  return /\p{Letter}/u.test(char) ? LETTER : SYMBOL;
}
