import type { PlaceOutline } from '../match/messages';
import { countAtMost, countWhile, findRun, type Run } from './file-runs';

/** On one line, a replacement leaves this many columns to the old text and to the ends of the line. */
const COLUMNS_BESIDE_REPLACEMENT = 16;

export interface LayoutOptions {
  /** Whether each run of rows in one file has a heading. */
  headings: boolean;
  /** Whether the list grows from the bottom. A heading is still above its rows, so it then comes after them. */
  upward: boolean;
  /** The number of characters that fit in a row beside its line number. It is 0 until it has been measured. */
  columns: number;
}

/** A run with the slots that it takes, its heading included: from `fromSlot` up to, but not including, `toSlot`. */
export interface Group extends Run {
  fromSlot: number;
  toSlot: number;
}

/**
 * Lays a list out in slots of one height, which are numbered from the best row on. A heading takes one slot, and so
 * does a row, unless it has a replacement that needs lines of its own.
 */
export class ListLayout {
  /** A heading comes before each of these ranks. */
  private readonly headingRanks: ArrayLike<number>;
  private readonly tallRanks: number[] = [];
  /** The entry at `n` is the number of further lines that the first `n` tall rows have in all. */
  private readonly extraLines = [0];

  constructor(
    private readonly count: number,
    private readonly outline: PlaceOutline | undefined,
    private readonly options: LayoutOptions,
  ) {
    const { headings, upward, columns } = options;
    this.headingRanks = outline && headings ? (upward ? outline.runEnds : outline.runStarts) : [];
    if (columns === 0) return;
    outline?.wideColumns.forEach((width, index) => {
      if (width + COLUMNS_BESIDE_REPLACEMENT <= columns) return;
      this.tallRanks.push(outline.wideRanks[index] as number);
      // The last line needs a column for the ellipsis of whatever follows the new text.
      this.extraLines.push((this.extraLines.at(-1) as number) + Math.ceil((width + 1) / columns));
    });
  }

  get slotCount(): number {
    return this.slotOf(this.count);
  }

  /** Returns the first slot of a row. */
  slotOf(rank: number): number {
    return rank + countAtMost(this.headingRanks, rank) + this.countExtraLinesBefore(rank);
  }

  /** Returns the number of slots that a row takes. */
  linesOf(rank: number): number {
    return 1 + this.countExtraLinesBefore(rank + 1) - this.countExtraLinesBefore(rank);
  }

  /** Returns the rank of the row that is in a slot, or whose heading is. Beyond the last slot, it is the last rank. */
  rankAt(slot: number): number {
    const rank = this.options.upward
      ? countWhile(this.count, (each) => this.slotOf(each) <= slot) - 1
      : countWhile(this.count, (each) => this.slotOf(each) + this.linesOf(each) <= slot);
    return Math.max(0, Math.min(this.count - 1, rank));
  }

  /**
   * Returns the first and last slots that must be in view for a row to be seen, with room for a heading above it. With
   * `wholeRun`, the last is that of the rest of the row's run.
   */
  slotsToReveal(rank: number, wholeRun = false): [first: number, last: number] {
    const lastRank = wholeRun ? (findRun(this.outline, rank)?.end ?? rank + 1) - 1 : rank;
    const first = this.slotOf(rank);
    const last = this.slotOf(lastRank) + this.linesOf(lastRank) - 1;
    if (!this.groupOf(rank)) return [first, last];
    return this.options.upward ? [first, last + 1] : [first - 1, last];
  }

  /** Lists the groups that hold any of the ranks from `from` up to `to`. */
  listGroups(from: number, to: number): Group[] {
    const groups: Group[] = [];
    for (let rank = from; rank < to; ) {
      const group = this.groupOf(rank);
      if (group) groups.push(group);
      rank = group?.end ?? rank + 1;
    }
    return groups;
  }

  private groupOf(rank: number): Group | undefined {
    const run = this.options.headings ? findRun(this.outline, rank) : undefined;
    if (!run) return undefined;
    const fromSlot = this.slotOf(run.start) - (this.options.upward ? 0 : 1);
    const toSlot = this.slotOf(run.end - 1) + this.linesOf(run.end - 1) + (this.options.upward ? 1 : 0);
    return { ...run, fromSlot, toSlot };
  }

  private countExtraLinesBefore(rank: number): number {
    return this.extraLines[countAtMost(this.tallRanks, rank - 1)] as number;
  }
}
