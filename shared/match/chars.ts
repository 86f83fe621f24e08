import { Fzf } from 'fzf';
import { foldCase } from './case';

// These are fzf's bonuses for a character at a word boundary, and for one at a camelCase or digit boundary.
export const BONUS_BOUNDARY = 8;
const BONUS_CAMEL = 7;

const SYMBOL = 0;
const LOWER = 1;
const UPPER = 2;
const LETTER = 3;
export const DIGIT = 4;
export const START_CLASS = SYMBOL;

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

/** These tables map a byte to the byte that is compared, in a case-sensitive and in a case-insensitive match. */
export const SAME_CASE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
export const LOWER_CASE = SAME_CASE.map((byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

/**
 * This maps a byte to its bit in a mask of a text's characters. Each letter has its own bit, and other bytes share
 * bits.
 */
export const MASK_BIT = Int32Array.from(LOWER_CASE, (byte) => {
  if (byte >= 97 && byte <= 122) return 1 << (byte - 97);
  if (byte >= 48 && byte <= 57) return 1 << (26 + (byte % 3));
  return 1 << (byte === 47 ? 29 : byte < 128 ? 30 : 31);
});

export const LETTER_BITS = (1 << 26) - 1;

export const ASCII_CLASS = Uint8Array.from(ASCII, classifyChar);

/** This table holds the bonus of a character at the index `previous class << 3 | its class`. */
export const BONUS = Uint8Array.from({ length: 40 }, (_, pair) => {
  const [previous, current] = [pair >> 3, pair & 7];
  if (previous === SYMBOL || current === SYMBOL) return BONUS_BOUNDARY;
  return (previous === LOWER && current === UPPER) || (previous !== DIGIT && current === DIGIT) ? BONUS_CAMEL : 0;
});

export function isWordByte(byte: number): boolean {
  return byte >= 128 || ASCII_CLASS[byte] !== SYMBOL;
}

const accentFolder = new Fzf(ASCII, { casing: 'case-sensitive' });
const packedUnits = new Map<number, number>();

/**
 * Packs a UTF-16 unit outside ASCII as `class << 8 | byte`. The byte is the letter that fzf folds the unit to (é is e),
 * or else a hash from 128 up, which can rule a match out but cannot confirm one.
 */
export function packNonAsciiUnit(unit: number): number {
  let packed = packedUnits.get(unit);
  if (packed === undefined) {
    const char = String.fromCharCode(unit);
    packed = (classifyChar(char) << 8) | foldToByte(char);
    packedUnits.set(unit, packed);
  }
  return packed;
}

/** All cases of a letter get the same hash, or the two cases of the same ASCII letter. */
function foldToByte(char: string): number {
  // Half of a surrogate pair does not tell which letter it is part of.
  if (/\p{Surrogate}/u.test(char)) return 128;
  const folded = foldCase(char);
  const cases = [folded, folded.toUpperCase()].filter((each) => each.length === 1);
  const letter = cases.map((each) => accentFolder.find(each)[0]?.item).find(Boolean);
  if (!letter) return 128 | (folded.charCodeAt(0) & 127);
  return (char === char.toLowerCase() ? letter.toLowerCase() : letter.toUpperCase()).charCodeAt(0);
}

function classifyChar(char: string): number {
  if (char !== char.toUpperCase()) return LOWER;
  if (char !== char.toLowerCase()) return UPPER;
  if (/\p{Number}/u.test(char)) return DIGIT;
  return /\p{Letter}/u.test(char) ? LETTER : SYMBOL;
}
