import { Filter } from './filter';
import { Order } from './order';
import { narrows, type Pattern, parse } from './pattern';
import { grown, Table } from './table';

/** Matches a growing table against a changing query, a slice at a time, and orders only the rows asked for. */
export class Matcher {
  readonly table = new Table();
  /** The number of matches so far. */
  count = 0;
  pattern: Pattern = [];
  private query = '';
  private readonly filter = new Filter(this.table);
  private readonly order: Order;
  /** The matches in table order, then a gap, then from `next` to `end` the rows that still need a look. */
  private rows = new Int32Array(0);
  private next = 0;
  private end = 0;
  /** The first of the table's rows that has not been among those. */
  private scanned = 0;
  private best: number[] = [];

  /** Equal ranks go to the shorter row, or with `keepOrder` to the earlier one. */
  constructor(keepOrder = false) {
    this.order = new Order(this.table, keepOrder);
  }

  setQuery(query: string): void {
    if (query === this.query) return;
    const pattern = parse(query);
    if (narrows(this.pattern, pattern)) {
      this.rows.copyWithin(this.count, this.next, this.end);
      this.end = this.count + this.end - this.next;
    } else {
      this.end = this.scanned = 0;
    }
    this.count = this.next = 0;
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
    this.end += total - this.scanned;
    this.scanned = total;

    const stop = Math.min(this.end, this.next + budget);
    const count = this.filter.keep(rows, this.next, stop, this.count);
    if (count > this.count) this.best = [];
    this.count = count;
    this.next = stop;
    return stop === this.end;
  }

  /** The table rows of the matches ranked from `from` up to `to`. */
  slice(from: number, to: number): number[] {
    if (this.best.length < Math.min(to, this.count)) {
      this.best = this.order.best(this.rows.subarray(0, this.count), Math.max(to, 2 * this.best.length));
    }
    return this.best.slice(from, to);
  }

  /** The rank of a table row among the matches, or -1. */
  rankOf(row: number): number {
    const known = this.best.indexOf(row);
    const matches = this.rows.subarray(0, this.count);
    return known < 0 && matches.includes(row) ? this.order.countAbove(matches, row) : known;
  }
}
