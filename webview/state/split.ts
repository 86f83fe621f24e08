import type { PickerView } from '../../shared/protocol';

/** The panes stand side by side if the page has this many columns, which is about 80 for each. */
const SIDE_BY_SIDE_COLUMNS = 156;
/** Stacked panes need a page of this many rows, so that each shows a handful of lines. */
const STACKED_ROWS = 18;
/** Below this many columns, side by side is so cramped that a lower page is stacked too. */
const CRAMPED_COLUMNS = 86;
const CRAMPED_STACKED_ROWS = 14.5;

export interface Split {
  isStacked: boolean;
  /** The list's share of the width, or of the height when the panes are stacked. */
  share: number;
}

/**
 * Arranges the list and the preview on a page of this size, which is in characters and rows of the list. `dragged` is
 * the share that the user has given the list, if any.
 */
export function chooseSplit(
  page: { columns: number; rows: number },
  { briefPreview, roots, symbols }: Pick<PickerView, 'briefPreview' | 'roots' | 'symbols'>,
  dragged?: number,
): Split {
  const neededRows = page.columns < CRAMPED_COLUMNS ? CRAMPED_STACKED_ROWS : STACKED_ROWS;
  const isStacked = page.columns < SIDE_BY_SIDE_COLUMNS && page.rows >= neededRows;
  // The names of files and symbols are shorter than lines of code.
  const hasShortRows = !isStacked && (roots !== undefined || symbols === true);
  return { isStacked, share: dragged ?? (briefPreview ? 0.68 : hasShortRows ? 0.42 : 0.5) };
}
