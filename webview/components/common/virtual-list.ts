import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Browsers lay out nothing taller than about 33 million pixels, and Firefox half of that. */
const MAX_HEIGHT_PX = 16_000_000;

interface VirtualList {
  scroller: RefObject<HTMLDivElement | null>;
  /** The rows in view run from `from` up to, but not including, `to`. */
  from: number;
  to: number;
  /** The height of the element that scrolls. */
  viewportHeight: number;
  /** The height of the scrolled content. */
  height: number;
  /** The position of the row `from` in that content. */
  offset: number;
  /** Scrolls just far enough to bring a row into view, or with `centre` so that the row is in the middle. */
  revealRow(row: number, centre?: boolean): void;
  /** Scrolls just far enough to bring the rows from `first` through `last` into view, or the first that fit. */
  revealRows(first: number, last: number): void;
}

/**
 * Works out which of many rows of one height are in view, so that only those are drawn. An `upward` list grows from the
 * bottom, and browsers give such a list a negative `scrollTop`.
 */
export function useVirtualList(count: number, rowHeight: number, upward = false): VirtualList {
  const scroller = useRef<HTMLDivElement>(null);
  const [viewport, setViewport] = useState({ top: 0, size: 0 });
  const measure = (): void => {
    const top = Math.abs(scroller.current?.scrollTop ?? 0);
    // The height includes the horizontal scroll bar. That bar depends on the rows in view, so it must not decide them.
    const size = scroller.current?.offsetHeight ?? 0;
    setViewport((last) => (last.top === top && last.size === size ? last : { top, size }));
  };
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => observer.disconnect();
  }, []);

  const height = Math.min(count * rowHeight, MAX_HEIGHT_PX);
  /** The rows move this many pixels for each pixel scrolled. It is 1, unless there are too many rows to lay out. */
  const scale = height < MAX_HEIGHT_PX ? 1 : (count * rowHeight - viewport.size) / (height - viewport.size);
  const top = Math.max(0, Math.min(viewport.top, height - viewport.size));
  const from = Math.floor((top * scale) / rowHeight);
  const reveal = (first: number, last: number, centre: boolean): void => {
    const element = scroller.current;
    if (!element) return;
    const mostScroll = first * rowHeight;
    const leastScroll = (last + 1) * rowHeight - element.clientHeight;
    const current = Math.abs(element.scrollTop) * scale;
    const wanted = centre ? (mostScroll + leastScroll) / 2 : Math.min(mostScroll, Math.max(leastScroll, current));
    if (wanted !== current) element.scrollTop = (Math.max(0, wanted) / scale) * (upward ? -1 : 1);
    measure();
  };
  return {
    scroller,
    from,
    to: from + Math.ceil(viewport.size / rowHeight) + 1,
    viewportHeight: viewport.size,
    height,
    offset: top - (top * scale - from * rowHeight),
    revealRow: (row, centre = false) => reveal(row, row, centre),
    revealRows: (first, last) => reveal(first, last, false),
  };
}

/** Reads the editor's font size, from which the heights of rows and preview lines follow. */
export function readEditorFontSize(): number {
  return Number.parseFloat(document.documentElement.style.getPropertyValue('--vscode-editor-font-size')) || 14;
}

export function readRowHeight(): number {
  return Math.max(22, Math.round(readEditorFontSize() * 1.6));
}
