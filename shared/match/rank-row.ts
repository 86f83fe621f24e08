// What goes on top of fzf's score. Each rule names a query and two rows that it tells apart, the winner first.
import type { Term } from './pattern';
import { MISS, perfect, scoreRow, scoreSpan } from './score';
import { DOT, type Table } from './table';
import { findTypo, typo } from './typo';

/** `user`: `superuser.ts`, `user/index.ts`. Enough to lift any unbroken match in a name over any in a folder. */
const nameBonus = (length: number): number => 4 * length + 16;
/** `user`: `userList.ts`, `my_user.ts`. For each of the first few letters of the name. */
const NAME_START = 2;
const NAME_START_LETTERS = 4;
/** `user`: `user.test.ts`, `users.ts`. */
const WHOLE_NAME = 16;
/** `src/a.ts`: `src/a.ts`, a much used `lib/src/a.ts`. */
const WHOLE_ROW = 32;
/** `a.ts`: a much used `lib/a.ts`, `a.ts`. Less than `WHOLE_NAME`, so that habit never beats the very name. */
export const MAX_BOOST = 12;
/** `mian`: `main.ts`, `mean.ts`. */
const SWAP = 4;
/** `mian`: `mian_list.ts` (good), `main.ts` (a typo), `migration_plan.ts` (scattered). More than any score. */
const tier = (length: number): number => 32 * length + 96;
/** `schduler`: `scheduler.c` is a good match, as it scores this much a letter. */
const GOOD_LETTER = 21;

/** How well a row matches a term, or `MISS`. */
export function rankRow(table: Table, row: number, term: Term): number {
  const { length } = term.bytes;
  const from = table.starts[row] as number;
  const to = table.starts[row + 1] as number;
  const nameStart = table.nameStarts[row] as number;
  const nameEnd = table.nameEnds[row] as number;
  const floats = term.kind === 'fuzzy' || term.kind === 'exact';
  const mayName = floats && (term.mask & ~(table.nameMasks[row] as number)) === 0;
  const inName = mayName ? scoreSpan(table, term, nameStart, nameEnd) : MISS;
  const goodName = inName !== MISS && (inName >= GOOD_LETTER * length || shapeOf(table, term, nameStart, nameEnd) > 0);

  let score = inName === MISS ? MISS : inName + nameBonus(length);
  let good = goodName;
  if (!goodName || term.foreign) {
    const inRow = scoreRow(table, row, term);
    if (inRow === MISS) return rankTypo(table, row, term);
    const shape = floats ? shapeOf(table, term, from, to) : UNBROKEN;
    good ||= (shape & UNBROKEN) !== 0 || (shape !== 0 && inRow >= GOOD_LETTER * length);
    if (inRow > score) score = inRow;
  }
  if (!good) {
    const asTypo = rankTypo(table, row, term);
    if (asTypo !== MISS) return asTypo;
  }
  const fit = nameFit(table, nameStart, overlap(table, term, nameStart, nameEnd), nameEnd);
  return (good ? 2 * tier(length) : 0) + score + fit + (to - from === length ? WHOLE_ROW : 0);
}

/**
 * Adds to `bounds[i]` the most that `rankRow` could give `rows[i]`, judged without a look at its text. This runs over
 * every match at every key, so it does its choosing by arithmetic: a branch that goes either way costs more than the rest.
 */
export function addBounds(
  { nameMasks, heads, stems, shortness }: Table,
  rows: Int32Array,
  term: Term,
  bounds: Int32Array,
): void {
  const { mask, places } = term;
  const { length } = term.bytes;
  const base = 2 * tier(length) + perfect(length);
  const inName = nameBonus(length);
  // For a name's first byte: the most letters of the name that the term can end with.
  const lettersFor = places.map((bits) => (length > 32 ? length : bits && length - 31 + Math.clz32(bits & -bits)));
  const startFor = lettersFor.map((letters) => base + Math.min(letters, NAME_START_LETTERS) * NAME_START);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] as number;
    const head = heads[row] as number;
    const missing = mask & ~(nameMasks[row] as number);
    const stemLeft = (stems[row] as number) - (lettersFor[head] as number);
    const rowLeft = 511 - ((shortness[row] as number) & 511) - length;
    bounds[at] =
      (bounds[at] as number) +
      (startFor[head] as number) +
      (inName & -(Math.clz32(missing) >> 5)) +
      (WHOLE_NAME & ((stemLeft - 1) >> 31)) +
      (WHOLE_ROW & ((rowLeft - 1) >> 31));
  }
}

/**
 * Whether `rankRow` could give `wanted` or more. It costs a pass or two over the row, which is a fraction of scoring it:
 * only an unbroken match can be perfect, and only one of some shape can be good.
 */
export function couldRank(table: Table, row: number, term: Term, wanted: number): boolean {
  const { length } = term.bytes;
  if (term.kind !== 'fuzzy' || length > 32 || wanted <= tier(length)) return true;
  const from = table.starts[row] as number;
  const to = table.starts[row + 1] as number;
  const nameStart = table.nameStarts[row] as number;
  const nameEnd = table.nameEnds[row] as number;
  const fit = nameFit(table, nameStart, overlap(table, term, nameStart, nameEnd), nameEnd);
  const most = 2 * tier(length) + perfect(length) + fit + (to - from === length ? WHOLE_ROW : 0);
  const mayName = (term.mask & ~(table.nameMasks[row] as number)) === 0;
  if (mayName) {
    const inName = scoreSpan(table, term, nameStart, nameEnd);
    const named = most - perfect(length) + inName + nameBonus(length);
    const good = inName >= GOOD_LETTER * length || (inName !== MISS && shapeOf(table, term, nameStart, nameEnd) !== 0);
    if (good) return named >= wanted;
    if (inName !== MISS && named > most) return named >= wanted;
  }
  if (most < wanted) return false;
  const shape = shapeOf(table, term, from, to);
  if (shape === 0) return wanted < 2 * tier(length) && rankTypo(table, row, term) >= wanted;
  return (shape & UNBROKEN) !== 0 || most > wanted;
}

export function isTypo(rank: number, term: Term): boolean {
  return Math.floor(rank / tier(term.bytes.length)) === 1;
}

function rankTypo(table: Table, row: number, term: Term): number {
  if (term.typo === undefined || !findTypo(table, row, term)) return MISS;
  const { start, end, swapped } = typo;
  const fit = start === table.nameStarts[row] ? nameFit(table, start, end - start, table.nameEnds[row] as number) : 0;
  return tier(term.bytes.length) + fit + (swapped ? SWAP : 0);
}

/** The bonus for having typed this many letters from the start of the name. */
function nameFit({ bytes }: Table, nameStart: number, letters: number, nameEnd: number): number {
  if (letters === 0) return 0;
  const whole = nameStart + letters === nameEnd || bytes[nameStart + letters] === DOT;
  return Math.min(letters, NAME_START_LETTERS) * NAME_START + (whole ? WHOLE_NAME : 0);
}

/** The length of the longest end of the term that starts the name: 4 for `schedcore` and `core.c`. */
function overlap({ bytes }: Table, { bytes: chars, fold }: Term, nameStart: number, nameEnd: number): number {
  for (let length = Math.min(chars.length, nameEnd - nameStart); length > 0; length--) {
    const skip = chars.length - length;
    let same = 0;
    while (same < length && fold[bytes[nameStart + same] as number] === chars[skip + same]) same++;
    if (same === length) return length;
  }
  return 0;
}

/** The term stands in one piece. */
const UNBROKEN = 1;
/** The term is made of the starts of words: `ucont` for `UserController`. */
const WORD_STARTS = 2;

/** Which of the two good shapes a match can take, found in one pass by keeping a bit for each prefix of the term. */
function shapeOf({ bytes, bonuses }: Table, term: Term, from: number, to: number): number {
  const length = Math.min(term.bytes.length, 32);
  const { places } = term;
  let piece = 0;
  let pieces = 0;
  let word = 0;
  let words = 0;
  for (let at = from; at < to; at++) {
    const here = places[bytes[at] as number] as number;
    piece = ((piece << 1) | 1) & here;
    word = (bonuses[at] === 0 ? word << 1 : (words << 1) | 1) & here;
    pieces |= piece;
    words |= word;
  }
  const last = length - 1;
  return ((pieces >>> last) & 1) * UNBROKEN + ((words >>> last) & 1) * WORD_STARTS;
}
