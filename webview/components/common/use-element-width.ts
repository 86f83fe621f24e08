import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** Follows an element's width in pixels, without its scroll bar. The width is undefined until it is laid out. */
export function useElementWidth(element: RefObject<HTMLElement | null>): number | undefined {
  const [width, setWidth] = useState<number>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setWidth(element.current?.clientWidth));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return width;
}
