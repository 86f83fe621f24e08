import { Order } from './best-rows';
import { Filter } from './filter';
import { narrows, type Pattern, parsePattern } from './pattern';
import { grown, Table } from './table';

/** Matches a growing table against a changing query, a slice at a time, and orders only the rows asked for. */
export class Matcher {
  readonly table = new Table();
  pattern: Pattern = [];
  private query = '';
  private readonly filter = new Filter(this.table);
  private readonly order: Order;
  /** The matches in table order, then a gap, then from `next` to `end` the rows that still need a look. */
  private rows = new Int32Array(0);
  private matched = 0;
  private next = 0;
  private end = 0;
  /** The first of the table's rows that has not been among those. */
  private scanned = 0;
  private best: number[] = [];

  /** Equal ranks go to the shorter row, or with `keepOrder` to the earlier one. */
  constructor(keepOrder = false) {
    this.order = new Order(this.table, keepOrder);
  }

  /** The number of rows to list so far: the pinned ones and the matches. */
  get count(): number {
    return this.table.pinned.length + this.matched;
  }

  setQuery(query: string): void {
    if (query === this.query) return;
    const pattern = parsePattern(query);
    if (narrows(this.pattern, pattern)) {
      this.rows.copyWithin(this.matched, this.next, this.end);
      this.end = this.matched + this.end - this.next;
    } else {
      this.end = this.scanned = 0;
    }
    this.matched = this.next = 0;
    this.best = [];
    this.query = query;
    this.pattern = pattern;
    this.filter.setPattern(pattern);
    this.order.setPattern(pattern);
  }

  /** Looks at up to `budget` more rows, and says whether that was all of them. */
  advance(budget = Number.POSITIVE_INFINITY): boolean {
    const total = this.table.count;
    const rows = grown(this.rows, total);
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
    if (count > this.matched) this.best = [];
    this.matched = count;
    this.next = stop;
    return stop === this.end;
  }

  /** The table rows of the matches ranked from `from` up to `to`. */
  slice(from: number, to: number): number[] {
    if (this.best.length < Math.min(to, this.matched)) {
      this.best = this.order.best(this.rows.subarray(0, this.matched), Math.max(to, 2 * this.best.length));
    }
    const { pinned } = this.table;
    const [first, last] = [from, to].map((rank) => Math.max(0, rank - pinned.length));
    return pinned.slice(from, to).concat(this.best.slice(first, last));
  }

  /** The rank of a table row among the matches, or -1. */
  rankOf(row: number): number {
    const { pinned } = this.table;
    if (pinned.includes(row)) return pinned.indexOf(row);
    const known = this.best.indexOf(row);
    const matches = this.rows.subarray(0, this.matched);
    if (known < 0 && !matches.includes(row)) return -1;
    return pinned.length + (known < 0 ? this.order.countAbove(matches, row) : known);
  }
}
