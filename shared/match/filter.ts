import { LOWER_CASE, MASK_BIT } from './chars';
import type { Pattern, Term } from './pattern';
import { MISS, scorePattern, scoreRow } from './score';
import { ensureCapacity, type Table } from './table';
import { findTypo } from './typo';

const FAILED = -1;
/** A row's progress is `offset << DEPTH_BITS | characters found`. */
const DEPTH_BITS = 8;
const MAX_DEPTH = (1 << DEPTH_BITS) - 1;

/**
 * Decides which rows match a pattern, without scoring any. For the term that is being typed, the filter remembers how
 * far into each row its characters were found, so that one more keystroke costs a scan for one more character.
 */
export class Filter {
  private typedTerm: Term | undefined;
  private otherGroups: Pattern = [];
  private progress = new Int32Array(0);

  constructor(private readonly table: Table) {}

  setPattern(pattern: Pattern): void {
    const [last, ...alternatives] = pattern.at(-1) ?? [];
    const isPlainFuzzy = last?.kind === 'fuzzy' && !last.inverse && !last.nonAscii && last.bytes.length <= MAX_DEPTH;
    const typedTerm = isPlainFuzzy && alternatives.length === 0 ? last : undefined;
    const extendsPreviousTerm =
      this.typedTerm && typedTerm?.fold === this.typedTerm.fold && typedTerm.text.startsWith(this.typedTerm.text);
    if (!extendsPreviousTerm) this.progress.fill(0);
    this.typedTerm = typedTerm;
    this.otherGroups = typedTerm ? pattern.slice(0, -1) : pattern;
  }

  /** Moves the matches among `rows[from…to]` to `rows[count…]`, which lies before them, and returns the new count. */
  keep(rows: Int32Array, from: number, to: number, count: number): number {
    const { table, typedTerm, otherGroups } = this;
    this.progress = ensureCapacity(this.progress, table.count);
    const end = typedTerm ? this.keepTypedTermMatches(typedTerm, rows, from, to, count) : count + to - from;
    if (!typedTerm) rows.copyWithin(count, from, to);
    if (otherGroups.length === 0) return end;
    let kept = count;
    for (let at = count; at < end; at++) {
      if (scorePattern(table, rows[at] as number, otherGroups, matchRow) !== MISS) rows[kept++] = rows[at] as number;
    }
    return kept;
  }

  private keepTypedTermMatches(term: Term, rows: Int32Array, from: number, to: number, count: number): number {
    const { table, progress } = this;
    const { bytes, starts, masks } = table;
    const { bytes: chars, fold, mask } = term;
    const { length } = chars;
    const end = filterByMasks(table, term, rows, from, to, count);
    // A letter has a bit of its own, so the mask is the whole answer.
    if (fold === LOWER_CASE && /^[a-z]$/.test(term.text)) return end;

    let kept = count;
    for (let index = count; index < end; index++) {
      const row = rows[index] as number;
      let state = progress[row] as number;
      if (state !== FAILED && (mask & ~(masks[row] as number)) === 0) {
        const start = starts[row] as number;
        const stop = starts[row + 1] as number;
        let at = start + (state >> DEPTH_BITS);
        let depth = state & MAX_DEPTH;
        for (; depth < length; depth++, at++) {
          const wanted = chars[depth] as number;
          while (at < stop && fold[bytes[at] as number] !== wanted) at++;
          if (at === stop) break;
        }
        state = progress[row] = depth === length ? ((at - start) << DEPTH_BITS) | depth : FAILED;
      } else state = FAILED;
      rows[kept] = row;
      if (state !== FAILED || findTypo(table, row, term)) kept++;
    }
    return kept;
  }
}

/**
 * Keeps the rows whose masks allow a match or a typo. The loops have no branch to mispredict, which makes them several
 * times as fast.
 */
function filterByMasks(
  table: Table,
  { mask, typo }: Term,
  rows: Int32Array,
  from: number,
  to: number,
  count: number,
): number {
  const { masks, nameMasks, startMasks, followMasks } = table;
  let kept = count;
  if (!typo) {
    for (let at = from; at < to; at++) {
      const row = rows[at] as number;
      rows[kept] = row;
      kept += isZero(mask & ~(masks[row] as number));
    }
    return kept;
  }
  const nameMask = typo.name.mask;
  const [first = 0, second = 0, third = 0] = Array.from(typo.name.bytes, (byte) => MASK_BIT[byte]);
  for (let at = from; at < to; at++) {
    const row = rows[at] as number;
    const missing = nameMask & ~(nameMasks[row] as number);
    const following = followMasks[row] as number;
    // Unless the first letter is the wrong one, a word starts with it or the second, and goes on with one of the three.
    const badStart =
      isZero((startMasks[row] as number) & (first | second)) | isZero(following & (first | second | third));
    const nearStart = (1 - badStart) | isZero((second | third) & ~following);
    rows[kept] = row;
    kept += isZero(mask & ~(masks[row] as number)) | (isZero(missing & (missing - 1)) & nearStart);
  }
  return kept;
}

function isZero(bits: number): number {
  return Math.clz32(bits) >> 5;
}

function matchRow(table: Table, row: number, term: Term): number {
  const found =
    term.kind === 'fuzzy' && !term.nonAscii
      ? containsSubsequence(table, row, term)
      : scoreRow(table, row, term) !== MISS;
  return found || findTypo(table, row, term) ? 0 : MISS;
}

function containsSubsequence(
  { bytes, starts, masks }: Table,
  row: number,
  { bytes: chars, fold, mask }: Term,
): boolean {
  if ((mask & ~(masks[row] as number)) !== 0) return false;
  let depth = 0;
  for (let at = starts[row] as number, end = starts[row + 1] as number; at < end; at++) {
    if (fold[bytes[at] as number] === chars[depth] && ++depth === chars.length) return true;
  }
  return false;
}
