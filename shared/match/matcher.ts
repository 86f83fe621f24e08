import type { Row } from '../row';
import { BestRows } from './best-rows';
import { Filter } from './filter';
import { isNarrowing, type Pattern, parsePattern } from './pattern';
import { isScatteredMatch } from './rank-row';
import { ensureCapacity, Table } from './table';

/** Matches a growing table against a changing query, a batch of rows at a time, and sorts only the rows asked for. */
export class Matcher {
  readonly table = new Table();
  pattern: Pattern = [];
  private query = '';
  private readonly filter = new Filter(this.table);
  private readonly bestRows: BestRows;
  /**
   * This array holds the matches in table order, then a gap, and then from `next` to `end` the rows still to be
   * checked.
   */
  private rows = new Int32Array(0);
  private matched = 0;
  private next = 0;
  private end = 0;
  /** The table's rows from this index on have not been added to `rows` yet. */
  private scanned = 0;
  private sorted: number[] = [];
  private extraRows: readonly Row[] = [];

  /** Of two rows with equal ranks, the shorter comes first, or with `keepOrder` the earlier. */
  constructor(keepOrder = false) {
    this.bestRows = new BestRows(this.table, keepOrder);
  }

  /** Counts the rows to list so far, which are the pinned rows and the matches. */
  get count(): number {
    return this.table.pinned.length + this.matched;
  }

  setQuery(query: string): void {
    if (query === this.query) return;
    const pattern = parsePattern(query);
    if (isNarrowing(this.pattern, pattern)) {
      this.rows.copyWithin(this.matched, this.next, this.end);
      this.end = this.matched + this.end - this.next;
    } else {
      this.end = this.scanned = 0;
    }
    this.matched = this.next = 0;
    this.sorted = [];
    this.query = query;
    this.pattern = pattern;
    this.filter.setPattern(pattern);
    this.bestRows.setPattern(pattern);
  }

  /**
   * Puts these rows at the end of the table, in place of those of an earlier call, and returns whether anything changed.
   * They lose every tie with the other rows. No other row may be added after them.
   */
  setExtraRows(rows: readonly Row[]): boolean {
    if (rows === this.extraRows || rows.length + this.extraRows.length === 0) return false;
    this.table.replaceLastRows(this.extraRows.length, rows);
    this.extraRows = rows;
    // What is remembered of the rows that are gone is by their index, so the query starts afresh.
    const { query } = this;
    this.setQuery('');
    this.end = this.scanned = this.matched = this.next = 0;
    this.sorted = [];
    this.bestRows.setPattern(this.pattern);
    this.setQuery(query);
    return true;
  }

  /** Whether a matching row has the letters of a term only here and there, and not as words or with a typo. */
  isScattered(row: number): boolean {
    const { table, pattern } = this;
    if (table.pinned.includes(row) || this.bestRows.isNamedByQuery(row)) return false;
    return pattern.some((terms) => terms.every((term) => !term.inverse && isScatteredMatch(table, row, term)));
  }

  /** Checks up to `budget` more rows, and returns whether every row has now been checked. */
  advance(budget = Number.POSITIVE_INFINITY): boolean {
    const total = this.table.count;
    const rows = ensureCapacity(this.rows, total);
    for (let row = this.scanned, at = this.end; row < total; row++) rows[at++] = row;
    this.rows = rows;
    const from = this.end;
    this.end += total - this.scanned;
    // Pinned rows are listed without being matched. Taking out the last one first keeps the others in their places.
    for (const row of this.table.pinned.filter((pinned) => pinned >= this.scanned).reverse()) {
      const at = from + row - this.scanned;
      rows.copyWithin(at, at + 1, this.end--);
    }
    this.scanned = total;

    const stop = Math.min(this.end, this.next + budget);
    const count = this.filter.keep(rows, this.next, stop, this.matched);
    if (count > this.matched) this.sorted = [];
    this.matched = count;
    this.next = stop;
    return stop === this.end;
  }

  /** Returns the table indices of the matches that are ranked from `from` up to `to`. */
  slice(from: number, to: number): number[] {
    if (this.sorted.length < Math.min(to, this.matched)) {
      this.sorted = this.bestRows.select(this.rows.subarray(0, this.matched), Math.max(to, 2 * this.sorted.length));
    }
    const { pinned } = this.table;
    const [first, last] = [from, to].map((rank) => Math.max(0, rank - pinned.length));
    return pinned.slice(from, to).concat(this.sorted.slice(first, last));
  }

  /** Returns the position of a table row among the matches, or -1. */
  rankOf(row: number): number {
    const { pinned } = this.table;
    if (pinned.includes(row)) return pinned.indexOf(row);
    const known = this.sorted.indexOf(row);
    const matches = this.rows.subarray(0, this.matched);
    if (known < 0 && !matches.includes(row)) return -1;
    return pinned.length + (known < 0 ? this.bestRows.countAbove(matches, row) : known);
  }
}
