import type { Matcher } from '../../shared/match/matcher';
import { getPlacePath, type Row } from '../../shared/row';
import type { PlaceOutline } from './messages';

const NO_FILE = -1;
/** This many ranks beyond those asked for are looked at, which is usually enough to see where the last run ends. */
const LOOKAHEAD_RANKS = 16;
/** A replacement that is at most this wide is not reported, because it fits on one line of any list. */
const SHORT_REPLACEMENT_COLUMNS = 16;
/** The characters that take two columns, roughly: those of East Asian scripts, and the symbol for a line break. */
const WIDE_CHARACTERS = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60\n]/g;

/** Knows which file each row of a matcher is in, and finds the runs of consecutive matches in one file. */
export class PlaceIndex {
  private readonly fileNumbers = new Map<string, number>();
  /** These two arrays have an entry for each row of the matcher's table. */
  private readonly files: number[] = [];
  private readonly replacementWidths: number[] = [];
  private highestLine = 0;
  /** The latest outline, which is of the first `ranks` matches of `filter`. */
  private latest: { filter: string; ranks: number; outline: PlaceOutline } | undefined;

  constructor(private readonly matcher: Matcher) {}

  /** Call this with the rows that are added to the matcher's table. */
  add(rows: readonly Row[]): void {
    let lastPath: string | undefined;
    let file = NO_FILE;
    for (const row of rows) {
      const path = getPlacePath(row);
      if (path !== lastPath) file = this.numberFile(path);
      lastPath = path;
      this.files.push(file);
      this.replacementWidths.push(measureReplacement(row));
      this.highestLine = Math.max(this.highestLine, row.place?.line ?? 0);
    }
    this.latest = undefined;
  }

  /**
   * Describes at least the first `ranks` matches, and the whole of the run that they end in. Rows that have to be scored
   * and sorted are described no further, so that a key costs about the same with headings as without. Returns undefined
   * if no row has a place.
   */
  outline(filter: string, ranks: number): PlaceOutline | undefined {
    if (this.fileNumbers.size === 0) return undefined;
    const { count, pattern, table } = this.matcher;
    const wanted = Math.min(ranks, count);
    const isInTableOrder = pattern.length === 0 && !table.hasBoosts && table.pinned.length === 0;
    let size = wanted + LOOKAHEAD_RANKS;
    while (this.latest?.filter !== filter || this.latest.ranks < wanted) {
      const order = isInTableOrder ? undefined : this.matcher.slice(0, size);
      this.latest = { filter, ...this.describe(order, count) };
      size *= 2;
    }
    return this.latest.outline;
  }

  /** Whether a row of the table is in the file with this path. */
  isInFile(row: number, path: string): boolean {
    return this.files[row] === (this.fileNumbers.get(path) ?? Number.NaN);
  }

  private numberFile(path: string | undefined): number {
    if (path === undefined) return NO_FILE;
    const file = this.fileNumbers.get(path) ?? this.fileNumbers.size;
    this.fileNumbers.set(path, file);
    return file;
  }

  /** `order` holds the best rows of `count` matches. Without it, every row matches and they are in the table's order. */
  private describe(order: readonly number[] | undefined, count: number): { ranks: number; outline: PlaceOutline } {
    const { files, replacementWidths, highestLine } = this;
    const rowAt = (rank: number): number => order?.[rank] ?? rank;
    let ranks = order?.length ?? count;
    // The last run may go on in the matches that are not sorted yet, so it is left out.
    const openFile = ranks < count ? files[rowAt(ranks - 1)] : NO_FILE;
    while (openFile !== NO_FILE && ranks > 0 && files[rowAt(ranks - 1)] === openFile) ranks--;

    const [runStarts, runEnds, wideRanks, wideColumns]: [number[], number[], number[], number[]] = [[], [], [], []];
    let previous = NO_FILE;
    for (let rank = 0; rank < ranks; rank++) {
      const row = rowAt(rank);
      const file = files[row] as number;
      if (file !== previous && previous !== NO_FILE) runEnds.push(rank);
      if (file !== previous && file !== NO_FILE) runStarts.push(rank);
      previous = file;
      const width = replacementWidths[row] as number;
      if (width <= SHORT_REPLACEMENT_COLUMNS) continue;
      wideRanks.push(rank);
      wideColumns.push(width);
    }
    if (previous !== NO_FILE) runEnds.push(ranks);
    const outline = {
      runStarts: new Int32Array(runStarts),
      runEnds: new Int32Array(runEnds),
      wideRanks: new Int32Array(wideRanks),
      wideColumns: new Int32Array(wideColumns),
      highestLine,
    };
    return { ranks, outline };
  }
}

/** Returns the number of columns that the new text of a replace row takes, or 0 for any other row. */
function measureReplacement({ text, place, marks }: Row): number {
  const added = place && marks?.find(({ style }) => style === 'added');
  return added ? text.slice(...added.span).replace(WIDE_CHARACTERS, '..').length : 0;
}
