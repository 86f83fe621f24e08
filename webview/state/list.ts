import type { Row } from '../../shared/row';
import type { MatcherClient } from '../match/matcher-client';
import type { MatchWindow } from '../match/messages';

/**
 * The store's cursor and selection in the ranked rows. A row's rank is its position among the matches, with 0 for the
 * best. The methods notify nobody: the store's listeners are notified by whoever calls them.
 */
export class List {
  private cursorRank = 0;
  private anchorId: string | undefined;
  private userMoved = false;
  private readonly selectedIds = new Set<string>();
  private visibleRanks = { from: 0, to: 50 };
  private filter = '';

  constructor(readonly matcher: MatcherClient) {}

  /** The rank of the current row. */
  get cursor(): number {
    return this.cursorRank;
  }

  /** The id of the row that the cursor stays on while other rows come and go. */
  get anchor(): string | undefined {
    return this.anchorId;
  }

  /** Whether the user has put the cursor on the current row, as opposed to finding it there. */
  get hasUserMoved(): boolean {
    return this.userMoved;
  }

  /** The ids of the selected rows. */
  get selected(): ReadonlySet<string> {
    return this.selectedIds;
  }

  /** The number of rows that match the filter. */
  get count(): number {
    return this.matcher.window?.count ?? 0;
  }

  get currentRow(): Row | undefined {
    return this.matcher.matchAt(this.cursor)?.row;
  }

  /** Whether the cursor is to go to a row that has not arrived yet. */
  get isAwaitingAnchor(): boolean {
    return !this.userMoved && this.anchor !== undefined && this.anchor !== this.currentRow?.id;
  }

  /** Whether there is a current row, and it matches by more than scattered letters. */
  get isOnCloseMatch(): boolean {
    return this.matcher.window?.current?.isScattered === false;
  }

  get pageSize(): number {
    return Math.max(1, this.visibleRanks.to - this.visibleRanks.from - 2);
  }

  /** Applies a filter, and puts the cursor on the top row, or on the row with the id `anchor` when that arrives. */
  reset(filter: string, anchor?: string): void {
    this.filter = filter;
    this.anchorId = anchor;
    this.userMoved = false;
    this.cursorRank = 0;
    this.visibleRanks = { from: 0, to: this.visibleRanks.to - this.visibleRanks.from };
    this.requestWindow();
  }

  moveCursorTo(rank: number): void {
    this.cursorRank = Math.max(0, Math.min(this.count - 1, rank));
    this.userMoved = true;
    this.anchorId = this.currentRow?.id;
    this.requestWindow();
  }

  /** Moves the cursor by a number of ranks, and wraps round at the ends of the list. */
  stepCursor(step: number): void {
    if (this.count > 0) this.moveCursorTo((this.cursor + step + this.count) % this.count);
  }

  /** Keeps the cursor on the current row when the rows are next loaded. */
  anchorCursor(): void {
    this.moveCursorTo(this.cursor);
  }

  setVisibleRanks(from: number, to: number): void {
    this.visibleRanks = { from, to };
    this.requestWindow();
  }

  /** Selects the current row, or unselects it if it is selected. */
  toggleCurrentRow(): void {
    const id = this.currentRow?.id;
    if (id !== undefined && !this.selectedIds.delete(id)) this.selectedIds.add(id);
  }

  async selectAll(): Promise<void> {
    for (const id of await this.matcher.fetchMatchIds()) this.selectedIds.add(id);
  }

  clearSelection(): void {
    this.selectedIds.clear();
  }

  /** Moves the cursor to the rank that the matcher has found for the current row. */
  followAnchor({ current, done }: MatchWindow): void {
    if (!this.matcher.isWindowUpToDate) return;
    // While the rows are loading again, the row that the cursor was on may be yet to come.
    if (!done && this.anchor !== undefined && current?.row.id !== this.anchor) return;
    this.cursorRank = current?.rank ?? 0;
    if (this.userMoved) this.anchorId = current?.row.id;
    else if (this.anchor !== current?.row.id) this.anchorId = undefined;
    this.requestWindow();
  }

  private requestWindow(): void {
    const { visibleRanks, filter, anchor, cursor } = this;
    this.matcher.requestWindow({ ...visibleRanks, filter, anchor, cursor });
  }
}
