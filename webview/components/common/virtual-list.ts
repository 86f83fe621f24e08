import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Browsers lay out nothing taller than about 33 million pixels, and Firefox half of that. */
const MAX_HEIGHT_PX = 16_000_000;

export interface Window {
  scroller: RefObject<HTMLDivElement | null>;
  /** The rows in view. */
  from: number;
  to: number;
  /** The height of the pane. */
  size: number;
  /** The height of the scrolled content, and where row `from` stands in it. */
  height: number;
  offset: number;
  /** Scrolls as little as brings a row into view, or so that it is in the middle. */
  reveal(row: number, centre?: boolean): void;
}

/** A window on many rows of one height. `upward` lists grow from the bottom, where browsers count scrolling below zero. */
export function useWindow(count: number, rowHeight: number, upward = false): Window {
  const scroller = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ top: 0, size: 0 });
  const measure = (): void => {
    const top = Math.abs(scroller.current?.scrollTop ?? 0);
    // With its scroll bar, which comes and goes with the rows in view and so must not decide which those are.
    const size = scroller.current?.offsetHeight ?? 0;
    setView((last) => (last.top === top && last.size === size ? last : { top, size }));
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
  /** Pixels of rows for each pixel scrolled: 1, unless there are too many to lay out. */
  const scale = height < MAX_HEIGHT_PX ? 1 : (count * rowHeight - view.size) / (height - view.size);
  const top = Math.max(0, Math.min(view.top, height - view.size));
  const from = Math.floor((top * scale) / rowHeight);
  return {
    scroller,
    from,
    to: from + Math.ceil(view.size / rowHeight) + 1,
    size: view.size,
    height,
    offset: top - (top * scale - from * rowHeight),
    reveal(row, centre = false) {
      const element = scroller.current;
      if (!element) return;
      const at = row * rowHeight;
      const lowest = at + rowHeight - element.clientHeight;
      const now = Math.abs(element.scrollTop) * scale;
      const wanted = centre ? (at + lowest) / 2 : Math.min(at, Math.max(lowest, now));
      if (wanted !== now) element.scrollTop = (Math.max(0, wanted) / scale) * (upward ? -1 : 1);
      measure();
    },
  };
}

/** The editor's font size, which the rows' heights follow. */
export function editorFontSize(): number {
  return Number.parseFloat(document.documentElement.style.getPropertyValue('--vscode-editor-font-size')) || 14;
}
