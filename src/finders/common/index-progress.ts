import type { TextIndex } from '../../engines/text-index/text-index';

/** A screen reader announces each change of the note, so the progress moves in steps of this many percent. */
const STEP_PERCENT = 5;

/** Shows the progress of the text index in a note while it is being built, until the signal aborts. */
export function showIndexProgress(index: TextIndex, signal: AbortSignal, note: (text: string) => void): void {
  index.watchProgress(signal, (fraction) => {
    const percent = Math.floor(((fraction ?? 0) * 100) / STEP_PERCENT) * STEP_PERCENT;
    note(fraction === undefined ? '' : `Indexing for faster searches: ${percent}%.`);
  });
}
