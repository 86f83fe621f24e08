import type { Row } from '../../shared/row';
import type { Ranking } from '../match/matcher-client';
import type { View } from '../match/messages';

/** Where the user is in the ranked rows, and which of them are selected. */
export class List {
  /** The rank of the current row. */
  cursor = 0;
  readonly selected = new Set<string>();
  /** The ranks on screen. */
  private screen = { from: 0, to: 50 };
  private filter = '';
  /** Once the user has chosen a row, the cursor stays on it while rows come and go. */
  anchor: string | undefined;
  private moved = false;

  constructor(readonly ranking: Ranking) {}

  get count(): number {
    return this.ranking.view?.count ?? 0;
  }

  get current(): Row | undefined {
    return this.ranking.at(this.cursor)?.row;
  }

  /** The user has picked the current row, rather than found it on top. */
  get chosen(): boolean {
    return this.moved;
  }

  /** The cursor is to go to a row that has not come yet. */
  get seeking(): boolean {
    return !this.moved && this.anchor !== undefined && this.anchor !== this.current?.id;
  }

  get pageSize(): number {
    return Math.max(1, this.screen.to - this.screen.from - 2);
  }

  /** Starts again from the top, or from the row with this id when it comes. */
  reset(filter: string, anchor?: string): void {
    this.filter = filter;
    this.anchor = anchor;
    this.moved = false;
    this.cursor = 0;
    this.screen = { from: 0, to: this.screen.to - this.screen.from };
    this.sync();
  }

  moveTo(rank: number): void {
    this.cursor = Math.max(0, Math.min(this.count - 1, rank));
    this.moved = true;
    this.anchor = this.current?.id;
    this.sync();
  }

  /** One row on, going round at the ends. */
  step(by: number): void {
    if (this.count > 0) this.moveTo((this.cursor + by + this.count) % this.count);
  }

  /** Keeps the cursor where it is through the next reload. */
  hold(): void {
    this.moveTo(this.cursor);
  }

  show(from: number, to: number): void {
    this.screen = { from, to };
    this.sync();
  }

  toggle(id: string | undefined): void {
    if (id !== undefined && !this.selected.delete(id)) this.selected.add(id);
  }

  follow({ current, done }: View): void {
    if (!this.ranking.settled) return;
    // While a list loads again, the row that the cursor was on may be yet to come.
    if (!done && this.anchor !== undefined && current?.row.id !== this.anchor) return;
    this.cursor = current?.rank ?? 0;
    if (this.moved || this.anchor !== current?.row.id) this.anchor = this.moved ? current?.row.id : undefined;
    this.sync();
  }

  private sync(): void {
    this.ranking.want({ ...this.screen, filter: this.filter, anchor: this.anchor, cursor: this.cursor });
  }
}
