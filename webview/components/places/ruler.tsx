import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const SAMPLE = '0'.repeat(20);

/** An invisible row that reports how many characters fit in the text of a place's row. */
export function Ruler({ showsFile, onMeasure }: { showsFile: boolean; onMeasure(columns: number): void }): JSX.Element {
  const sample = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const text = sample.current?.parentElement;
    if (!text) return undefined;
    const measure = (): void => {
      const charWidth = (sample.current?.getBoundingClientRect().width ?? 0) / SAMPLE.length;
      if (charWidth > 0) onMeasure(Math.max(1, Math.floor(text.getBoundingClientRect().width / charWidth)));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(text);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <div class="row place ruler" aria-hidden="true">
      <span class="place-number" />
      <div class="place-text">
        <span ref={sample}>{SAMPLE}</span>
      </div>
      {showsFile && <span class="place-file" />}
    </div>
  );
}
