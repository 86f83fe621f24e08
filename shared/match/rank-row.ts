// This module ranks one row against one term, by adding bonuses to fzf's score. The comment on each bonus gives a query
// and two rows that the bonus tells apart.
import type { Term } from './pattern';
import { MISS, perfectScore, scoreRow, scoreSpan } from './score';
import { DOT, type Table } from './table';
import { findTypo, lastTypo } from './typo';

/**
 * For `user`, `superuser.ts` beats `user/index.ts`. The bonus lifts any unbroken match in a name over any in a folder.
 */
const nameBonus = (length: number): number => 4 * length + 16;
/** For `user`, `userList.ts` beats `my_user.ts`. The bonus is given for each of the first few letters of the name. */
const NAME_START_BONUS = 2;
const NAME_START_LETTERS = 4;
/** For `user`, `user.test.ts` beats `users.ts`. */
const WHOLE_NAME_BONUS = 16;
/** For `src/a.ts`, `src/a.ts` beats an often used `lib/src/a.ts`. */
export const WHOLE_ROW_BONUS = 32;
/**
 * For `a.ts`, an often used `lib/a.ts` beats `b/a.ts`. The boost is less than `WHOLE_NAME_BONUS`, so that frequent use never
 * beats an exact name.
 */
export const MAX_BOOST = 12;
/** For `mian`, `main.ts` beats `mean.ts`. */
const SWAP_BONUS = 4;
/**
 * Matches fall into three tiers, which lie further apart than any score. For `mian`, the good match `mian_list.ts`
 * beats the typo `main.ts`, which beats the scattered match `migration_plan.ts`.
 */
const tierSize = (length: number): number => 32 * length + 96;
/** A match that scores this much for each letter is a good match, as `scheduler.c` is for `schduler`. */
const GOOD_SCORE_PER_LETTER = 21;

/** Returns how well a row matches a term, where higher is better, or `MISS`. */
export function rankRow(table: Table, row: number, term: Term): number {
  const { length } = term.bytes;
  const from = table.starts[row] as number;
  const to = table.starts[row + 1] as number;
  const nameStart = table.nameStarts[row] as number;
  const nameEnd = table.nameEnds[row] as number;
  const isUnanchored = term.kind === 'fuzzy' || term.kind === 'exact';
  const mayMatchName = isUnanchored && (term.mask & ~(table.nameMasks[row] as number)) === 0;
  const inName = mayMatchName ? scoreSpan(table, term, nameStart, nameEnd) : MISS;
  const isGoodInName =
    inName !== MISS &&
    (inName >= GOOD_SCORE_PER_LETTER * length || findMatchShapes(table, term, nameStart, nameEnd) > 0);

  let score = inName === MISS ? MISS : inName + nameBonus(length);
  let isGood = isGoodInName;
  if (!isGoodInName || term.nonAscii) {
    const inRow = scoreRow(table, row, term);
    if (inRow === MISS) return rankTypo(table, row, term);
    const shape = isUnanchored ? findMatchShapes(table, term, from, to) : UNBROKEN;
    isGood ||= (shape & UNBROKEN) !== 0 || (shape !== 0 && inRow >= GOOD_SCORE_PER_LETTER * length);
    if (inRow > score) score = inRow;
  }
  if (!isGood) {
    const asTypo = rankTypo(table, row, term);
    if (asTypo !== MISS) return asTypo;
  }
  const startBonus = scoreNameStart(table, nameStart, measureNameOverlap(table, term, nameStart, nameEnd), nameEnd);
  return (isGood ? 2 * tierSize(length) : 0) + score + startBonus + (to - from === length ? WHOLE_ROW_BONUS : 0);
}

/**
 * Adds to `bounds[i]` the most that `rankRow` could give `rows[i]`, without reading the row's text. This runs over
 * every match at every keystroke, so it uses arithmetic in place of branches: a mispredicted branch would cost more
 * than the rest of the loop.
 */
export function addUpperBounds(
  { nameMasks, nameFirstBytes, stemLengths, shortness }: Table,
  rows: Int32Array,
  term: Term,
  bounds: Int32Array,
): void {
  const { mask, positionBits } = term;
  const { length } = term.bytes;
  const base = 2 * tierSize(length) + perfectScore(length);
  const inName = nameBonus(length);
  // For each first byte of a name, this holds the most letters of the name that the term can end with.
  const lettersFor = positionBits.map((bits) =>
    length > 32 ? length : bits && length - 31 + Math.clz32(bits & -bits),
  );
  const startFor = lettersFor.map((letters) => base + Math.min(letters, NAME_START_LETTERS) * NAME_START_BONUS);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] as number;
    const head = nameFirstBytes[row] as number;
    const missing = mask & ~(nameMasks[row] as number);
    const stemLeft = (stemLengths[row] as number) - (lettersFor[head] as number);
    const rowLeft = 511 - ((shortness[row] as number) & 511) - length;
    bounds[at] =
      (bounds[at] as number) +
      (startFor[head] as number) +
      (inName & -(Math.clz32(missing) >> 5)) +
      (WHOLE_NAME_BONUS & ((stemLeft - 1) >> 31)) +
      (WHOLE_ROW_BONUS & ((rowLeft - 1) >> 31));
  }
}

/**
 * Returns whether `rankRow` could give `wanted` or more. The check costs one or two passes over the row, which is a
 * fraction of the cost of scoring it. It relies on two facts: only an unbroken match can be perfect, and only a match
 * that is unbroken or made of word starts can be good.
 */
export function couldReachRank(table: Table, row: number, term: Term, wanted: number): boolean {
  const { length } = term.bytes;
  if (term.kind !== 'fuzzy' || length > 32 || wanted <= tierSize(length)) return true;
  const from = table.starts[row] as number;
  const to = table.starts[row + 1] as number;
  const nameStart = table.nameStarts[row] as number;
  const nameEnd = table.nameEnds[row] as number;
  const startBonus = scoreNameStart(table, nameStart, measureNameOverlap(table, term, nameStart, nameEnd), nameEnd);
  const upperBound =
    2 * tierSize(length) + perfectScore(length) + startBonus + (to - from === length ? WHOLE_ROW_BONUS : 0);
  const mayMatchName = (term.mask & ~(table.nameMasks[row] as number)) === 0;
  if (mayMatchName) {
    const inName = scoreSpan(table, term, nameStart, nameEnd);
    const rankInName = upperBound - perfectScore(length) + inName + nameBonus(length);
    const isGood =
      inName >= GOOD_SCORE_PER_LETTER * length ||
      (inName !== MISS && findMatchShapes(table, term, nameStart, nameEnd) !== 0);
    if (isGood) return rankInName >= wanted;
    if (inName !== MISS && rankInName > upperBound) return rankInName >= wanted;
  }
  if (upperBound < wanted) return false;
  const shape = findMatchShapes(table, term, from, to);
  if (shape === 0) return wanted < 2 * tierSize(length) && rankTypo(table, row, term) >= wanted;
  return (shape & UNBROKEN) !== 0 || upperBound > wanted;
}

/** Returns the rank of a name in which the term is unbroken and starts a word other than the first. */
export function unbrokenNameRank({ bytes: { length } }: Term): number {
  return 2 * tierSize(length) + perfectScore(length) + nameBonus(length);
}

/** Returns the most that `rankRow` gives any row. */
export function bestRank(term: Term): number {
  return unbrokenNameRank(term) + NAME_START_LETTERS * NAME_START_BONUS + WHOLE_NAME_BONUS + WHOLE_ROW_BONUS;
}

/** Returns a rank well above those that `rankRow` gives for a typo, and well below those of the good matches. */
export function bestTypoRank({ bytes: { length } }: Term): number {
  return 1.5 * tierSize(length);
}

/** Returns true also for a row that does not match at all. */
export function isScatteredMatch(table: Table, row: number, term: Term): boolean {
  return rankRow(table, row, term) < tierSize(term.bytes.length);
}

export function isTypoRank(rank: number, term: Term): boolean {
  return Math.floor(rank / tierSize(term.bytes.length)) === 1;
}

function rankTypo(table: Table, row: number, term: Term): number {
  if (term.typo === undefined || !findTypo(table, row, term)) return MISS;
  const { start, end, swapped } = lastTypo;
  const startBonus =
    start === table.nameStarts[row] ? scoreNameStart(table, start, end - start, table.nameEnds[row] as number) : 0;
  return tierSize(term.bytes.length) + startBonus + (swapped ? SWAP_BONUS : 0);
}

/** Returns the bonus for having typed this many letters from the start of the name. */
function scoreNameStart({ bytes }: Table, nameStart: number, letters: number, nameEnd: number): number {
  if (letters === 0) return 0;
  const whole = nameStart + letters === nameEnd || bytes[nameStart + letters] === DOT;
  return Math.min(letters, NAME_START_LETTERS) * NAME_START_BONUS + (whole ? WHOLE_NAME_BONUS : 0);
}

/**
 * Returns the length of the longest suffix of the term that is a prefix of the name: 4 for `schedcore` and `core.c`.
 */
function measureNameOverlap(
  { bytes }: Table,
  { bytes: chars, fold }: Term,
  nameStart: number,
  nameEnd: number,
): number {
  for (let length = Math.min(chars.length, nameEnd - nameStart); length > 0; length--) {
    const skip = chars.length - length;
    let same = 0;
    while (same < length && fold[bytes[nameStart + same] as number] === chars[skip + same]) same++;
    if (same === length) return length;
  }
  return 0;
}

/** This shape means that the row contains the term in one piece. */
const UNBROKEN = 1;
/** This shape means that the term is made of the starts of the row's words, as `ucont` is for `UserController`. */
const WORD_STARTS = 2;

/**
 * Returns the shapes that a match can take, as `UNBROKEN` and `WORD_STARTS` bits. One pass is enough, because a bit is
 * kept for each prefix of the term (the shift-and algorithm).
 */
function findMatchShapes({ bytes, bonuses }: Table, term: Term, from: number, to: number): number {
  const length = Math.min(term.bytes.length, 32);
  const { positionBits } = term;
  let piece = 0;
  let pieces = 0;
  let word = 0;
  let words = 0;
  for (let at = from; at < to; at++) {
    const here = positionBits[bytes[at] as number] as number;
    piece = ((piece << 1) | 1) & here;
    word = (bonuses[at] === 0 ? word << 1 : (words << 1) | 1) & here;
    pieces |= piece;
    words |= word;
  }
  const last = length - 1;
  return ((pieces >>> last) & 1) * UNBROKEN + ((words >>> last) & 1) * WORD_STARTS;
}
