import { isWordByte, LOWER_CASE } from './chars';
import type { Term } from './pattern';
import { MISS, scoreSpan } from './score';
import type { Table } from './table';

/**
 * `findTypo` leaves its result here, to avoid an allocation: the range of the table's bytes that matched, and whether
 * the typo is two swapped letters.
 */
export const lastTypo = { start: 0, end: 0, swapped: false };

/**
 * Returns whether the row is a path whose file name contains the term from the start of a word, except for at most one
 * swapped, wrong or extra letter.
 */
export function findTypo(table: Table, row: number, term: Term): boolean {
  if (!term.typo || !table.isPath[row]) return false;
  const { folder, name } = term.typo;
  const missing = name.mask & ~(table.nameMasks[row] as number);
  if ((missing & (missing - 1)) !== 0) return false;

  const from = table.nameStarts[row] as number;
  const to = table.nameEnds[row] as number;
  const { bytes, bonuses } = table;
  const { positionBits } = name;
  for (let at = from, last = to - name.bytes.length + 1; at <= last; at++) {
    if (bonuses[at] === 0) continue;
    // Whatever the typo, the word starts with the term's first or second letter, or continues with its second.
    if (
      (((positionBits[bytes[at] as number] as number) & 0b11) |
        ((positionBits[bytes[at + 1] as number] as number) & 0b10)) ===
      0
    )
      continue;
    if (matchesWithTypoAt(bytes, name, at, to))
      return !folder || scoreSpan(table, folder, table.starts[row] as number, from) !== MISS;
  }
  return false;
}

function matchesWithTypoAt(bytes: Uint8Array, term: Term, start: number, to: number): boolean {
  const { bytes: chars, fold } = term;
  let index = 0;
  let at = start;
  for (; index < chars.length; at++) {
    const here = at < to ? (fold[bytes[at] as number] as number) : 0;
    const wanted = chars[index] as number;
    if (here === wanted) {
      index++;
      continue;
    }
    // A letter in the wrong case is not a typo, because smart case asked for this case.
    if (LOWER_CASE[here] === LOWER_CASE[wanted]) return false;
    // The two swapped letters may have a separator between them that the term leaves out.
    let next = at + 1;
    while (next < to && bytes[next] !== wanted && !isWordByte(bytes[next] as number)) next++;
    const swapped = next < to && here === chars[index + 1] && fold[bytes[next] as number] === wanted;
    let end = swapped ? matchRestOfTerm(bytes, term, index + 2, next + 1, to) : MISS;
    lastTypo.swapped = end !== MISS;
    if (end === MISS && at < to) end = matchRestOfTerm(bytes, term, index + 1, at + 1, to);
    if (end === MISS) end = matchRestOfTerm(bytes, term, index + 1, at, to);
    if (end !== MISS) {
      lastTypo.start = start;
      lastTypo.end = end;
      return true;
    }
    if (index === 0 || at >= to || isWordByte(here)) return false;
  }
  // Only the separators differ, which is as slight a typo as a swap.
  lastTypo.start = start;
  lastTypo.end = at;
  lastTypo.swapped = true;
  return true;
}

/**
 * Matches the term from index `from` against the bytes from `start`, and returns where the match ends, or `MISS`. The
 * term may leave out separators.
 */
function matchRestOfTerm(
  bytes: Uint8Array,
  { bytes: chars, fold }: Term,
  from: number,
  start: number,
  to: number,
): number {
  let at = start;
  for (let index = from; index < chars.length; at++) {
    if (at >= to) return MISS;
    if (fold[bytes[at] as number] === chars[index]) index++;
    else if (isWordByte(bytes[at] as number)) return MISS;
  }
  return at;
}
