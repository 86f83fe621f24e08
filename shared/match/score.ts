// fzf's scores, computed on a table's bytes with no allocation. A property test holds the two equal.
import { getRowLabel } from '../row';
import { BOUNDARY } from './chars';
import { findWithFzf } from './fzf';
import type { Pattern, Term } from './pattern';
import { grown, type Table } from './table';

export const MISS = -1;
export const MATCH = 16;
const GAP_START = -3;
const GAP_EXTENSION = -1;
const CONSECUTIVE = 4;
const FIRST_CHAR_FACTOR = 2;

export type Scorer = (table: Table, row: number, term: Term) => number;

/** The sum over the pattern's groups of what `scorer` gives the first term that matches, or `MISS`. */
export function scorePattern(table: Table, row: number, pattern: Pattern, scorer: Scorer): number {
  let total = 0;
  for (let at = 0; at < pattern.length; at++) {
    const group = pattern[at] as Term[];
    let score = MISS;
    for (let index = 0; index < group.length; index++) {
      const term = group[index] as Term;
      if (term.inverse) {
        if (scoreRow(table, row, term) === MISS) score = 0;
        continue;
      }
      const found = scorer(table, row, term);
      if (found === MISS) continue;
      score = found;
      break;
    }
    if (score === MISS) return MISS;
    total += score;
  }
  return total;
}

/** fzf's score for a term on a whole row, whether or not the term is inverse. */
export function scoreRow(table: Table, row: number, term: Term): number {
  if ((term.mask & ~(table.masks[row] as number)) !== 0) return MISS;
  const score = scoreSpan(table, term, table.starts[row] as number, table.starts[row + 1] as number);
  if (score === MISS || !term.foreign) return score;
  const found = findWithFzf(getRowLabel(table.row(row)), term);
  if (term.inverse) return found ? MISS : score;
  return found?.score ?? MISS;
}

/** fzf's score for a term on the bytes from `from` to `to`. */
export function scoreSpan(table: Table, term: Term, from: number, to: number): number {
  if (term.kind === 'fuzzy') return fuzzy(table, term, from, to);
  if (term.kind === 'exact') return exact(table, term, from, to);

  const { length } = term.bytes;
  let [start, end] = [from, to];
  while (start < to && !isSpace(term.bytes[0]) && isSpace(table.bytes[start])) start++;
  while (end > from && !isSpace(term.bytes[length - 1]) && isSpace(table.bytes[end - 1])) end--;
  const at = term.kind === 'suffix' ? end - length : start;
  if (at < from || at + length > to || !standsAt(table, term, at)) return MISS;
  if (term.kind !== 'equal') return run(table, at, length);
  return end - start === length ? perfect(length) : MISS;
}

/** The score of a term of this length that matches in one piece at the start of a word: the most it can have. */
export function perfect(length: number): number {
  return (MATCH + BOUNDARY) * length + BOUNDARY * (FIRST_CHAR_FACTOR - 1);
}

function isSpace(byte: number | undefined): boolean {
  return byte === 32 || (byte !== undefined && byte >= 9 && byte <= 13);
}

function standsAt({ bytes }: Table, { bytes: chars, fold }: Term, at: number): boolean {
  for (let index = 0; index < chars.length; index++) {
    if (fold[bytes[at + index] as number] !== chars[index]) return false;
  }
  return true;
}

function exact(table: Table, term: Term, from: number, to: number): number {
  const { bonuses } = table;
  let best = -1;
  for (let at = from; at + term.bytes.length <= to; at++) {
    if (!standsAt(table, term, at)) continue;
    if (best < 0 || (bonuses[at] as number) > (bonuses[best] as number)) best = at;
    if (bonuses[at] === BOUNDARY) break;
  }
  return best < 0 ? MISS : run(table, best, term.bytes.length);
}

function run({ bonuses }: Table, at: number, length: number): number {
  let first = bonuses[at] as number;
  let score = MATCH * length + first * FIRST_CHAR_FACTOR;
  for (let index = 1; index < length; index++) {
    const bonus = bonuses[at + index] as number;
    if (bonus === BOUNDARY) first = bonus;
    score += Math.max(bonus, first, CONSECUTIVE);
  }
  return score;
}

// Scratch: where each of the term's characters first fits, and one row of scores and run lengths.
let firsts = new Int32Array(64);
let scores = new Int32Array(512);
let runs = new Int32Array(512);

function fuzzy(table: Table, term: Term, from: number, to: number): number {
  const { bytes } = table;
  const { bytes: chars, fold } = term;
  const length = chars.length;
  if (length > firsts.length) firsts = grown(firsts, length);
  let found = 0;
  let wanted = chars[0];
  for (let at = from; at < to; at++) {
    if (fold[bytes[at] as number] !== wanted) continue;
    firsts[found++] = at;
    if (found === length) {
      let last = to - 1;
      while (fold[bytes[last] as number] !== wanted) last--;
      return align(table, term, last);
    }
    wanted = chars[found];
  }
  return MISS;
}

/** Smith-Waterman as in fzf's second algorithm, in one row that is overwritten as it is read. */
function align({ bytes, bonuses }: Table, { bytes: chars, fold }: Term, last: number): number {
  const origin = firsts[0] as number;
  if (last - origin >= scores.length) {
    scores = grown(scores, last - origin + 1);
    runs = grown(runs, last - origin + 1);
  }
  const row = scores;
  const rowRuns = runs;
  let best = 0;
  let left = 0;
  let gap = GAP_START;
  let char = chars[0];
  for (let at = origin; at <= last; at++) {
    if (fold[bytes[at] as number] === char) {
      left = MATCH + (bonuses[at] as number) * FIRST_CHAR_FACTOR;
      if (left > best) best = left;
      gap = GAP_START;
      rowRuns[at - origin] = 1;
    } else {
      left = Math.max(left + gap, 0);
      gap = GAP_EXTENSION;
      rowRuns[at - origin] = 0;
    }
    row[at - origin] = left;
  }

  for (let index = 1; index < chars.length; index++) {
    const first = firsts[index] as number;
    let diagonal = row[first - origin - 1] as number;
    let diagonalRun = rowRuns[first - origin - 1] as number;
    char = chars[index];
    best = left = 0;
    gap = GAP_START;
    for (let at = first; at <= last; at++) {
      const skipped = left + gap;
      let matched = 0;
      let length = 0;
      if (fold[bytes[at] as number] === char) {
        const own = bonuses[at] as number;
        let bonus = own;
        length = own === BOUNDARY ? 1 : diagonalRun + 1;
        if (length > 1) bonus = Math.max(own, CONSECUTIVE, bonuses[at - length + 1] as number);
        matched = diagonal + MATCH + bonus;
        if (matched < skipped) {
          matched += own - bonus;
          length = 0;
        }
      }
      gap = matched < skipped ? GAP_EXTENSION : GAP_START;
      left = Math.max(matched, skipped);
      if (left > best) best = left;
      diagonal = row[at - origin] as number;
      diagonalRun = rowRuns[at - origin] as number;
      row[at - origin] = left;
      rowRuns[at - origin] = length;
    }
  }
  return best;
}
