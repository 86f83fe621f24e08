import { formatCount } from '../../../shared/format';

/** Node fires a timer at once if its delay is longer than this. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/**
 * Waits for `work`, but rejects when the time is up or the signal aborts. `description` starts the timeout's message.
 */
export function withTimeout<T>(
  description: string,
  work: T,
  seconds: number,
  signal?: AbortSignal,
): Promise<Awaited<T>> {
  return new Promise((resolve, reject) => {
    const stopWaiting = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', rejectEarly);
    };
    const rejectEarly = (): void => {
      stopWaiting();
      reject(signal?.reason ?? new Error(`${description} timed out after ${formatCount(seconds, 'second')}.`));
    };
    const timer = setTimeout(rejectEarly, Math.min(seconds * 1000, MAX_TIMER_MS));
    signal?.addEventListener('abort', rejectEarly);
    Promise.resolve(work).then(resolve, reject).finally(stopWaiting);
  });
}
