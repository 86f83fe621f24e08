import type { CSSProperties } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { ListLayout } from '../state/list-layout';
import type { Store } from '../state/store';
import { useVirtualList } from './common/virtual-list';

/** A box reaches at most this many slots out of view, as a browser cannot lay out one as tall as the longest list. */
const OVERHANG_SLOTS = 200;

interface ListView {
  scroller: ReturnType<typeof useVirtualList>['scroller'];
  layout: ListLayout;
  /** The ranks from `from` up to, but not including, `to` are drawn. */
  from: number;
  to: number;
  /** The height of the scrolled content. */
  height: number;
  /** The number of characters that fit in the text of a place's row, which a ruler measures when it matters. */
  columns: number;
  setColumns(columns: number): void;
  /** Returns the position of a box that covers the slots from `fromSlot` up to `toSlot`. */
  position(fromSlot: number, toSlot: number): CSSProperties;
}

/** Works out which rows to draw and where, and keeps the current row in view. */
export function useListView({ list, view, state, promptText }: Store, rowHeight: number): ListView {
  const upward = state.layout.prompt === 'bottom';
  const [columns, setColumns] = useState(0);
  const outline = list.matcher.window?.places;
  const layout = useMemo(
    () => new ListLayout(list.count, outline, { headings: view.groupByFile, upward, columns }),
    [list.count, outline, upward, columns],
  );
  const slots = useVirtualList(layout.slotCount, rowHeight, upward);

  // As many rows are drawn as would fit without headings and a stacked preview, so that neither takes an option from a
  // screen reader.
  const from = layout.rankAt(slots.from);
  const slotsInView = slots.to - slots.from;
  const to = from + Math.max(slotsInView, Math.floor(innerHeight / rowHeight) - 1);
  const rowsInView = outline ? layout.rankAt(slots.to - 1) + 1 - from : slotsInView;
  useLayoutEffect(() => list.setVisibleRanks(from, to, rowsInView), [from, to, rowsInView]);

  const [first, last] = layout.slotsToReveal(list.cursor, list.hasSteppedToFile);
  // A row that the cursor starts on, such as the symbol at the caret, is shown with the rows on both sides of it.
  const isStartRow = list.cursor > 0 && !list.hasUserMoved;
  useLayoutEffect(
    () => (isStartRow ? slots.revealRow(last, true) : slots.revealRows(first, last)),
    [list.cursor, first, last, promptText, state.options, slots.viewportHeight],
  );

  const position = (fromSlot: number, toSlot: number): CSSProperties => {
    const start = Math.max(fromSlot, slots.from - OVERHANG_SLOTS);
    const end = Math.max(start + 1, Math.min(toSlot, slots.to + OVERHANG_SLOTS));
    const edge = slots.offset + (start - slots.from) * rowHeight;
    return { [upward ? 'bottom' : 'top']: `${edge}px`, height: `${(end - start) * rowHeight}px` };
  };
  return { scroller: slots.scroller, layout, from, to, height: slots.height, columns, setColumns, position };
}
