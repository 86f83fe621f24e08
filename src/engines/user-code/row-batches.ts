import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { createValueError } from './errors';

/** The event loop gets a turn after this many rows, so that the first rows show at once and Esc still works. */
const MAX_BATCH_ROWS = 2000;

/** Waits for a finder's next result, and rejects if that takes too long. */
export type WaitWithTimeout = <T>(result: T) => Promise<Awaited<T>>;

/** Reads whatever a finder's `items` returned (an array, an iterable or a promise of either) as batches of rows. */
export async function* readRowBatches(returned: unknown, wait: WaitWithTimeout): AsyncIterable<readonly unknown[]> {
  let rowsSinceYield = 0;
  for await (const array of readArrays(await wait(returned), wait)) {
    for (let start = 0; start < array.length; start += MAX_BATCH_ROWS) {
      const batch = array.slice(start, start + MAX_BATCH_ROWS).flat();
      yield batch;
      rowsSinceYield += batch.length;
      if (rowsSinceYield < MAX_BATCH_ROWS) continue;
      rowsSinceYield = 0;
      await yieldToEventLoop();
    }
  }
}

async function* readArrays(rows: unknown, wait: WaitWithTimeout): AsyncIterable<readonly unknown[]> {
  if (Array.isArray(rows)) return yield rows;
  const iterator = getIterator(rows);
  try {
    for (let step = await wait(iterator.next()); !step.done; step = await wait(iterator.next())) {
      yield Array.isArray(step.value) ? step.value : [step.value];
    }
  } finally {
    // The result of `return` is not awaited, because it never settles for a generator that is stuck.
    Promise.resolve(iterator.return?.()).catch(() => {});
  }
}

function getIterator(rows: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  if (typeof rows === 'object' && rows !== null) {
    if (Symbol.asyncIterator in rows) return (rows as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    if (Symbol.iterator in rows) return (rows as Iterable<unknown>)[Symbol.iterator]();
  }
  throw createValueError('The result of items', 'an array or a stream of rows', rows);
}
