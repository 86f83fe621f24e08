import type { Picker } from '../../state/picker';

/** Typing must pause for this long before a row gets a preview, which leaves the processor to the list and to Enter. */
export const TYPING_PAUSE_MS = 130;
/** The top row of a list that is still loading waits this long for its preview, as a better row may replace it. */
export const LOADING_PAUSE_MS = 300;
/** Work that has to wait looks again after this long at the soonest. */
const RETRY_MS = 50;

/** Runs work after a delay, or later if the user is typing or has pressed Enter. Returns a function to cancel it. */
export function runAfterTypingPause(picker: Picker, delayMs: number, work: () => void): () => void {
  const runOrWait = (): void => {
    const { list, state } = picker.store;
    const pauseLeftMs = list.hasUserMoved ? 0 : state.typedAt + TYPING_PAUSE_MS - performance.now();
    if (picker.typeAhead.isLeaving || pauseLeftMs > 0) timer = setTimeout(runOrWait, Math.max(pauseLeftMs, RETRY_MS));
    else work();
  };
  let timer = setTimeout(runOrWait, delayMs);
  return () => clearTimeout(timer);
}
