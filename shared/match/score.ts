// This module computes fzf's scores on a table's bytes, without allocating. A property test checks that they equal the
// scores of the fzf library.
import { getRowLabel } from '../row';
import { BONUS_BOUNDARY } from './chars';
import { findWithFzf } from './fzf';
import type { Pattern, Term } from './pattern';
import { ensureCapacity, type Table } from './table';

export const MISS = -1;
const SCORE_MATCH = 16;
const SCORE_GAP_START = -3;
const SCORE_GAP_EXTENSION = -1;
const BONUS_CONSECUTIVE = 4;
const FIRST_CHAR_FACTOR = 2;

export type Scorer = (table: Table, row: number, term: Term) => number;

/**
 * Sums, over the pattern's groups, what `scorer` gives the first term that matches. Returns `MISS` if a group fails.
 */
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

/** Returns fzf's score for a term on a whole row, whether or not the term is inverse. */
export function scoreRow(table: Table, row: number, term: Term): number {
  if ((term.mask & ~(table.masks[row] as number)) !== 0) return MISS;
  const score = scoreSpan(table, term, table.starts[row] as number, table.starts[row + 1] as number);
  if (score === MISS || !term.nonAscii) return score;
  const found = findWithFzf(getRowLabel(table.row(row)), term);
  if (term.inverse) return found ? MISS : score;
  return found?.score ?? MISS;
}

/** Returns fzf's score for a term on the bytes from `from` to `to`. */
export function scoreSpan(table: Table, term: Term, from: number, to: number): number {
  if (term.kind === 'fuzzy') return scoreFuzzy(table, term, from, to);
  if (term.kind === 'exact') return scoreExact(table, term, from, to);

  const { length } = term.bytes;
  let [start, end] = [from, to];
  while (start < to && !isSpace(term.bytes[0]) && isSpace(table.bytes[start])) start++;
  while (end > from && !isSpace(term.bytes[length - 1]) && isSpace(table.bytes[end - 1])) end--;
  const at = term.kind === 'suffix' ? end - length : start;
  if (at < from || at + length > to || !matchesAt(table, term, at)) return MISS;
  if (term.kind !== 'equal') return scoreUnbroken(table, at, length);
  return end - start === length ? perfectScore(length) : MISS;
}

/** Returns the highest score for a term of this length, which is that of an unbroken match at the start of a word. */
export function perfectScore(length: number): number {
  return (SCORE_MATCH + BONUS_BOUNDARY) * length + BONUS_BOUNDARY * (FIRST_CHAR_FACTOR - 1);
}

function isSpace(byte: number | undefined): boolean {
  return byte === 32 || (byte !== undefined && byte >= 9 && byte <= 13);
}

export function matchesAt({ bytes }: Table, { bytes: chars, fold }: Term, at: number): boolean {
  for (let index = 0; index < chars.length; index++) {
    if (fold[bytes[at + index] as number] !== chars[index]) return false;
  }
  return true;
}

function scoreExact(table: Table, term: Term, from: number, to: number): number {
  const { bonuses } = table;
  let best = -1;
  for (let at = from; at + term.bytes.length <= to; at++) {
    if (!matchesAt(table, term, at)) continue;
    if (best < 0 || (bonuses[at] as number) > (bonuses[best] as number)) best = at;
    if (bonuses[at] === BONUS_BOUNDARY) break;
  }
  return best < 0 ? MISS : scoreUnbroken(table, best, term.bytes.length);
}

function scoreUnbroken({ bonuses }: Table, at: number, length: number): number {
  let first = bonuses[at] as number;
  let score = SCORE_MATCH * length + first * FIRST_CHAR_FACTOR;
  for (let index = 1; index < length; index++) {
    const bonus = bonuses[at + index] as number;
    if (bonus === BONUS_BOUNDARY) first = bonus;
    score += Math.max(bonus, first, BONUS_CONSECUTIVE);
  }
  return score;
}

// These arrays are reused between calls. They hold where each of the term's characters first matches, and one row of
// the alignment's scores and run lengths.
let firstMatches = new Int32Array(64);
let scores = new Int32Array(512);
let runs = new Int32Array(512);

function scoreFuzzy(table: Table, term: Term, from: number, to: number): number {
  const { bytes } = table;
  const { bytes: chars, fold } = term;
  const length = chars.length;
  if (length > firstMatches.length) firstMatches = ensureCapacity(firstMatches, length);
  let found = 0;
  let wanted = chars[0];
  for (let at = from; at < to; at++) {
    if (fold[bytes[at] as number] !== wanted) continue;
    firstMatches[found++] = at;
    if (found === length) {
      let last = to - 1;
      while (fold[bytes[last] as number] !== wanted) last--;
      return scoreAlignment(table, term, last);
    }
    wanted = chars[found];
  }
  return MISS;
}

/** Runs Smith-Waterman as fzf's second algorithm does, in a single matrix row that is overwritten as it is read. */
function scoreAlignment({ bytes, bonuses }: Table, { bytes: chars, fold }: Term, last: number): number {
  const origin = firstMatches[0] as number;
  if (last - origin >= scores.length) {
    scores = ensureCapacity(scores, last - origin + 1);
    runs = ensureCapacity(runs, last - origin + 1);
  }
  const row = scores;
  const rowRuns = runs;
  let best = 0;
  let left = 0;
  let gap = SCORE_GAP_START;
  let char = chars[0];
  for (let at = origin; at <= last; at++) {
    if (fold[bytes[at] as number] === char) {
      left = SCORE_MATCH + (bonuses[at] as number) * FIRST_CHAR_FACTOR;
      if (left > best) best = left;
      gap = SCORE_GAP_START;
      rowRuns[at - origin] = 1;
    } else {
      left = Math.max(left + gap, 0);
      gap = SCORE_GAP_EXTENSION;
      rowRuns[at - origin] = 0;
    }
    row[at - origin] = left;
  }

  for (let index = 1; index < chars.length; index++) {
    const first = firstMatches[index] as number;
    let diagonal = row[first - origin - 1] as number;
    let diagonalRun = rowRuns[first - origin - 1] as number;
    char = chars[index];
    best = left = 0;
    gap = SCORE_GAP_START;
    for (let at = first; at <= last; at++) {
      const skipped = left + gap;
      let matched = 0;
      let length = 0;
      if (fold[bytes[at] as number] === char) {
        const own = bonuses[at] as number;
        let bonus = own;
        length = own === BONUS_BOUNDARY ? 1 : diagonalRun + 1;
        if (length > 1) bonus = Math.max(own, BONUS_CONSECUTIVE, bonuses[at - length + 1] as number);
        matched = diagonal + SCORE_MATCH + bonus;
        if (matched < skipped) {
          matched += own - bonus;
          length = 0;
        }
      }
      gap = matched < skipped ? SCORE_GAP_EXTENSION : SCORE_GAP_START;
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
