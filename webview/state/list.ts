import { getPlacePath, type Row } from '../../shared/row';
import type { MatcherClient } from '../match/matcher-client';
import type { MatchWindow } from '../match/messages';
import { findRun } from './file-runs';

/**
 * The store's cursor and selection in the ranked rows. A row's rank is its position among the matches, with 0 for the
 * best. The methods notify nobody: the store's listeners are notified by whoever calls them.
 */
export class List {
  private cursorRank = 0;
  private anchorId: string | undefined;
  private userMoved = false;
  /** The rank that the latest step to another file has led to, until the cursor is moved in some other way. */
  private fileStepRank: number | undefined;
  private readonly selectedIds = new Set<string>();
  private visibleRanks = { from: 0, to: 50 };
  private rowsInView = 50;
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

  /** Whether the user has come to the current row by a step to its file. */
  get hasSteppedToFile(): boolean {
    return this.fileStepRank === this.cursor;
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
    return Math.max(1, this.rowsInView - 2);
  }

  /** Applies a filter, and puts the cursor on the top row, or on the row with the id `anchor` when that arrives. */
  reset(filter: string, anchor?: string): void {
    this.filter = filter;
    this.anchorId = anchor;
    this.userMoved = false;
    this.fileStepRank = undefined;
    this.cursorRank = 0;
    this.visibleRanks = { from: 0, to: this.visibleRanks.to - this.visibleRanks.from };
    this.requestWindow();
  }

  moveCursorTo(rank: number): void {
    this.cursorRank = Math.max(0, Math.min(this.count - 1, rank));
    this.userMoved = true;
    this.fileStepRank = undefined;
    this.anchorId = this.currentRow?.id;
    this.requestWindow();
  }

  /** Moves the cursor by a number of ranks, and wraps round at the ends of the list. */
  stepCursor(step: number): void {
    if (this.count > 0) this.moveCursorTo((this.cursor + step + this.count) % this.count);
  }

  /**
   * Moves the cursor to the first row of the next or the previous run of rows in one file, and wraps round at the ends
   * of the list. A row with no place counts as a file of its own.
   */
  stepToFile(step: 1 | -1): void {
    const { cursor, count } = this;
    if (count === 0) return;
    const outline = this.matcher.window?.places;
    const { start, end } = findRun(outline, cursor) ?? { start: cursor, end: cursor + 1 };
    const rank = ((step === 1 ? end : start - 1) + count) % count;
    this.moveCursorTo(findRun(outline, rank)?.start ?? rank);
    this.fileStepRank = this.cursor;
  }

  /** Keeps the cursor on the current row when the rows are next loaded. */
  anchorCursor(): void {
    this.moveCursorTo(this.cursor);
  }

  /** Takes the ranks that are drawn. Headings may push some of them out of sight, which leaves `rowsInView`. */
  setVisibleRanks(from: number, to: number, rowsInView: number): void {
    this.rowsInView = rowsInView;
    this.visibleRanks = { from, to };
    this.requestWindow();
  }

  /** Selects the current row, or unselects it if it is selected. */
  toggleCurrentRow(): void {
    const id = this.currentRow?.id;
    if (id !== undefined && !this.selectedIds.delete(id)) this.selectedIds.add(id);
  }

  /** Selects the matches in the current row's file, or unselects them if they are all selected. */
  async toggleCurrentFile(): Promise<void> {
    const path = this.currentRow && getPlacePath(this.currentRow);
    if (path === undefined) return this.toggleCurrentRow();
    const ids = await this.fetchIdsOfThisLoad(path);
    const wereSelected = ids.every((id) => this.selectedIds.has(id));
    for (const id of ids) {
      if (wereSelected) this.selectedIds.delete(id);
      else this.selectedIds.add(id);
    }
  }

  async selectAll(): Promise<void> {
    for (const id of await this.fetchIdsOfThisLoad()) this.selectedIds.add(id);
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

  /** A search that starts before the answer comes has cleared the selection, so the answer is then dropped. */
  private async fetchIdsOfThisLoad(path?: string): Promise<string[]> {
    const { loadId } = this.matcher;
    const ids = await this.matcher.fetchMatchIds(path);
    return loadId === this.matcher.loadId ? ids : [];
  }

  private requestWindow(): void {
    const { visibleRanks, filter, anchor, cursor } = this;
    this.matcher.requestWindow({ ...visibleRanks, filter, anchor, cursor });
  }
}
