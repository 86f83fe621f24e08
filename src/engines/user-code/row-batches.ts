import { setImmediate as breathe } from 'node:timers/promises';
import { wrong } from './errors';

/** Rows handled between turns of the event loop, so that a long list shows its first rows at once and Esc is heard. */
const SLICE_ROWS = 2000;

/** Waits for a finder's next answer, within the time allowed. */
export type Wait = <T>(answer: T) => Promise<Awaited<T>>;

/** Whatever `items` returned, as arrays of rows. */
export async function* slicesOf(returned: unknown, wait: Wait): AsyncIterable<readonly unknown[]> {
  let sinceBreath = 0;
  for await (const batch of batchesOf(await wait(returned), wait)) {
    for (let from = 0; from < batch.length; from += SLICE_ROWS) {
      const slice = batch.slice(from, from + SLICE_ROWS).flat();
      yield slice;
      sinceBreath += slice.length;
      if (sinceBreath < SLICE_ROWS) continue;
      sinceBreath = 0;
      await breathe();
    }
  }
}

async function* batchesOf(rows: unknown, wait: Wait): AsyncIterable<readonly unknown[]> {
  if (Array.isArray(rows)) return yield rows;
  const iterator = iteratorOf(rows);
  try {
    for (let step = await wait(iterator.next()); !step.done; step = await wait(iterator.next())) {
      yield Array.isArray(step.value) ? step.value : [step.value];
    }
  } finally {
    // Not waited for: a generator that is stuck would never get to its end.
    Promise.resolve(iterator.return?.()).catch(() => {});
  }
}

function iteratorOf(rows: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  if (typeof rows === 'object' && rows !== null) {
    if (Symbol.asyncIterator in rows) return (rows as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    if (Symbol.iterator in rows) return (rows as Iterable<unknown>)[Symbol.iterator]();
  }
  throw wrong('The result of items', 'an array or a stream of rows', rows);
}
