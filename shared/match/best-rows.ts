import type { Pattern, Term } from './pattern';
import { addBounds, couldRank, MAX_BOOST, rankRow } from './rank-row';
import { scorePattern } from './score';
import { grown, type Table } from './table';

const MAX_RANK = 0xffff;
const MAX_BOUND = 0x3fffffff;
/** A key is `rank << TIE_BITS | shortness`. */
const TIE_BITS = 15;
const UNKNOWN = -1;
/** Rows collected beyond those asked for, between two sorts. */
const SLACK_ROWS = 8;
const SAMPLE_ROWS = 256;

/**
 * Puts matches in order. Scoring is the costly part, so a row is scored only if a bound on its score says that it
 * could be among those asked for.
 */
export class Order {
  private pattern: Pattern = [];
  /** The pattern's one term, if it has no other. */
  private only: Term | undefined;
  private ranked = false;
  /** What each row is ordered by, highest first, once it has been worked out. */
  private keys = new Int32Array(0);
  /** The most that each match could score. */
  private bounds = new Int32Array(0);

  constructor(
    private readonly table: Table,
    private readonly keepOrder: boolean,
  ) {}

  setPattern(pattern: Pattern): void {
    const terms = pattern.flat();
    this.pattern = pattern;
    this.ranked = terms.some(({ inverse }) => !inverse);
    this.only = terms.length === 1 ? terms[0] : undefined;
    this.keys.fill(UNKNOWN);
  }

  /** The best `size` rows in order: collects those above the worst kept so far, and prunes when they pile up. */
  best(rows: Int32Array, size: number): number[] {
    const { keys, bounds } = this.prepare(rows);
    const kept: number[] = [];
    const prune = (): void => {
      kept.sort((a, b) => (keys[b] as number) - (keys[a] as number) || a - b);
      kept.length = Math.min(kept.length, size);
    };
    let floor = UNKNOWN;
    let floorRow = 0;
    const visit = (lowest: number, highest: number): void => {
      let least = Math.max(lowest, (floor >> TIE_BITS) - this.mostBoost);
      for (let at = 0; at < rows.length; at++) {
        const bound = bounds[at] as number;
        if (bound < least || bound > highest) continue;
        const row = rows[at] as number;
        if (!this.exceeds(row, bound, row < floorRow ? floor - 1 : floor)) continue;
        if (kept.push(row) < size + SLACK_ROWS + (size >> 2)) continue;
        prune();
        floorRow = kept[size - 1] as number;
        floor = keys[floorRow] as number;
        least = Math.max(lowest, (floor >> TIE_BITS) - this.mostBoost);
      }
    };
    // Taking the most promising rows first lifts the floor for all the others.
    const cut = promising(bounds, rows.length, size);
    visit(cut, MAX_BOUND);
    if (cut > 0) visit(0, cut - 1);
    prune();
    return kept;
  }

  countAbove(rows: Int32Array, row: number): number {
    const { bounds } = this.prepare(rows);
    const key = this.keyOf(row);
    const isAbove = (other: number, at: number): boolean =>
      this.exceeds(other, bounds[at] as number, other < row ? key - 1 : key);
    return rows.reduce((above, other, at) => above + Number(isAbove(other, at)), 0);
  }

  private get mostBoost(): number {
    return this.table.boosted ? MAX_BOOST : 0;
  }

  private exceeds(row: number, bound: number, floor: number): boolean {
    if (this.ranked && floor >> TIE_BITS < MAX_RANK && this.keys[row] === UNKNOWN) {
      // The least rank that would put this row's key above the floor.
      const wanted = ((floor - this.keyFor(row, 0)) >> TIE_BITS) + 1;
      if (bound < wanted || (this.only && !couldRank(this.table, row, this.only, wanted))) return false;
    }
    return this.keyOf(row) > floor;
  }

  private keyOf(row: number): number {
    const { table, keys } = this;
    if (keys[row] === UNKNOWN) {
      keys[row] = this.ranked
        ? this.keyFor(row, scorePattern(table, row, this.pattern, rankRow))
        : (table.boosts[row] as number);
    }
    return keys[row] as number;
  }

  private keyFor(row: number, rank: number): number {
    const { boosts, shortness } = this.table;
    const boost = ((boosts[row] as number) * MAX_BOOST + 255) >> 8;
    return (Math.min(MAX_RANK, rank + boost) << TIE_BITS) | (this.keepOrder ? 0 : (shortness[row] as number));
  }

  private prepare(rows: Int32Array): { keys: Int32Array; bounds: Int32Array } {
    const { length } = this.keys;
    this.keys = grown(this.keys, this.table.count).fill(UNKNOWN, length);
    this.bounds = grown(this.bounds, this.table.count).fill(0, 0, rows.length);
    for (const term of this.pattern.flat()) if (!term.inverse) addBounds(this.table, rows, term, this.bounds);
    return { keys: this.keys, bounds: this.bounds };
  }
}

/** A bound that a few times `size` of the rows reach, by a sample of them. */
function promising(bounds: Int32Array, count: number, size: number): number {
  const stride = Math.ceil(count / SAMPLE_ROWS);
  const sample = Int32Array.from(
    { length: Math.floor(count / stride) },
    (_, at) => bounds[at * stride] as number,
  ).sort();
  return sample.at(-1 - Math.floor((2 * size) / stride)) ?? 0;
}
