import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** Follows an element's width in pixels, with its scroll bar. The width is infinite until it has been laid out. */
export function useElementWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(Number.POSITIVE_INFINITY);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setWidth(element.current?.offsetWidth ?? 0));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return width;
}
