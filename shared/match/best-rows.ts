import { readAsName } from './name-query';
import type { Pattern, Term } from './pattern';
import { addUpperBounds, couldReachRank, MAX_BOOST, rankRow } from './rank-row';
import { scorePattern } from './score';
import { ensureCapacity, type Table } from './table';
import { WholeName } from './whole-name';

const MAX_RANK = 0xffff;
const MAX_BOUND = 0x3fffffff;
/** A sort key is `rank << TIE_BITS | shortness`. */
const TIE_BITS = 15;
const UNKNOWN = -1;
/** This many rows beyond those asked for are collected between two sorts. */
const SLACK_ROWS = 8;
const SAMPLE_ROWS = 256;

/**
 * Selects the best matches and sorts them. Scoring is the costly part, so a row is scored only if an upper bound on its
 * rank says that it could be among the rows asked for.
 */
export class BestRows {
  private pattern: Pattern = [];
  /** This is the pattern's term if it has exactly one. */
  private onlyTerm: Term | undefined;
  private wholeName: WholeName | undefined;
  private hasPositiveTerm = false;
  /** Rows are sorted by these keys, highest first. A row's key is `UNKNOWN` until it is first needed. */
  private sortKeys = new Int32Array(0);
  /** Each bound is the highest rank that a match could have. */
  private bounds = new Int32Array(0);
  /** This holds each row's rank for its whole name, which is 0 for most rows. */
  private wholeRanks = new Int32Array(0);

  constructor(
    private readonly table: Table,
    private readonly keepOrder: boolean,
  ) {}

  setPattern(pattern: Pattern): void {
    const terms = pattern.flat();
    this.pattern = pattern;
    this.hasPositiveTerm = terms.some(({ inverse }) => !inverse);
    this.onlyTerm = terms.length === 1 ? terms[0] : undefined;
    const nameQuery = readAsName(pattern);
    this.wholeName = nameQuery && new WholeName(this.table, nameQuery);
    this.sortKeys.fill(UNKNOWN);
    this.wholeRanks.fill(0);
  }

  /**
   * Returns the best `size` rows in order. It collects the rows that beat the worst row kept so far (the floor), and
   * prunes the collection when it grows too long.
   */
  select(rows: Int32Array, size: number): number[] {
    const { sortKeys, bounds } = this.computeBounds(rows);
    const kept: number[] = [];
    const prune = (): void => {
      kept.sort((a, b) => (sortKeys[b] as number) - (sortKeys[a] as number) || a - b);
      kept.length = Math.min(kept.length, size);
    };
    let floor = UNKNOWN;
    let floorRow = 0;
    const visit = (lowest: number, highest: number): void => {
      let least = Math.max(lowest, (floor >> TIE_BITS) - this.maxBoost);
      for (let at = 0; at < rows.length; at++) {
        const bound = bounds[at] as number;
        if (bound < least || bound > highest) continue;
        const row = rows[at] as number;
        if (!this.exceedsFloor(row, bound, row < floorRow ? floor - 1 : floor)) continue;
        if (kept.push(row) < size + SLACK_ROWS + (size >> 2)) continue;
        prune();
        floorRow = kept[size - 1] as number;
        floor = sortKeys[floorRow] as number;
        least = Math.max(lowest, (floor >> TIE_BITS) - this.maxBoost);
      }
    };
    // Visiting the most promising rows first raises the floor for all the others.
    const cutoff = estimateCutoff(bounds, rows.length, size);
    visit(cutoff, MAX_BOUND);
    if (cutoff > 0) visit(0, cutoff - 1);
    prune();
    return kept;
  }

  /** Counts the rows that sort before `row`. */
  countAbove(rows: Int32Array, row: number): number {
    const { bounds } = this.computeBounds(rows);
    const key = this.getSortKey(row);
    const isAbove = (other: number, at: number): boolean =>
      this.exceedsFloor(other, bounds[at] as number, other < row ? key - 1 : key);
    return rows.reduce((above, other, at) => above + Number(isAbove(other, at)), 0);
  }

  /** Whether the query as a whole stands for the name of this row, as `cldfr` does for `coldfire.h`. */
  isNamedByQuery(row: number): boolean {
    let isNamed = false;
    this.wholeName?.rankRows(Int32Array.of(row), () => {
      isNamed = true;
    });
    return isNamed;
  }

  private get maxBoost(): number {
    return this.table.hasBoosts ? MAX_BOOST : 0;
  }

  private exceedsFloor(row: number, bound: number, floor: number): boolean {
    if (this.hasPositiveTerm && floor >> TIE_BITS < MAX_RANK && this.sortKeys[row] === UNKNOWN) {
      // This is the lowest rank that would put the row's key above the floor.
      const wanted = ((floor - this.packSortKey(row, 0)) >> TIE_BITS) + 1;
      if (bound < wanted) return false;
      const needsTerm = (this.wholeRanks[row] as number) < wanted;
      if (needsTerm && this.onlyTerm && !couldReachRank(this.table, row, this.onlyTerm, wanted)) return false;
    }
    return this.getSortKey(row) > floor;
  }

  private getSortKey(row: number): number {
    const { table, sortKeys } = this;
    if (sortKeys[row] === UNKNOWN) {
      sortKeys[row] = this.hasPositiveTerm
        ? this.packSortKey(
            row,
            Math.max(this.wholeRanks[row] as number, scorePattern(table, row, this.pattern, rankRow)),
          )
        : (table.boosts[row] as number);
    }
    return sortKeys[row] as number;
  }

  private packSortKey(row: number, rank: number): number {
    const { boosts, shortness } = this.table;
    const boost = ((boosts[row] as number) * MAX_BOOST + 255) >> 8;
    return (Math.min(MAX_RANK, rank + boost) << TIE_BITS) | (this.keepOrder ? 0 : (shortness[row] as number));
  }

  private computeBounds(rows: Int32Array): { sortKeys: Int32Array; bounds: Int32Array } {
    const { length } = this.sortKeys;
    this.sortKeys = ensureCapacity(this.sortKeys, this.table.count).fill(UNKNOWN, length);
    this.bounds = ensureCapacity(this.bounds, this.table.count).fill(0, 0, rows.length);
    for (const term of this.pattern.flat()) if (!term.inverse) addUpperBounds(this.table, rows, term, this.bounds);
    this.wholeRanks = ensureCapacity(this.wholeRanks, this.table.count);
    this.wholeName?.rankRows(rows, (at, rank) => {
      const row = rows[at] as number;
      // The rank of a typo depends on the other rows, so it can change as they arrive.
      if (this.wholeRanks[row] !== rank) this.sortKeys[row] = UNKNOWN;
      this.wholeRanks[row] = rank;
      this.bounds[at] = Math.max(this.bounds[at] as number, rank);
    });
    return { sortKeys: this.sortKeys, bounds: this.bounds };
  }
}

/** Estimates from a sample the bound that a few times `size` of the rows reach. */
function estimateCutoff(bounds: Int32Array, count: number, size: number): number {
  const stride = Math.ceil(count / SAMPLE_ROWS);
  const sample = Int32Array.from(
    { length: Math.floor(count / stride) },
    (_, at) => bounds[at * stride] as number,
  ).sort();
  return sample.at(-1 - Math.floor((2 * size) / stride)) ?? 0;
}
