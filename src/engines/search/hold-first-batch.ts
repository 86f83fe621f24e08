import type { SearchFile } from './search-file';

/** The first few results wait this long for the rest. */
const SETTLE_MS = 200;
const SETTLE_RESULTS = 500;

/**
 * Passes on batches of files, each in path order. Threads finish in any order, so the first results are held back for a
 * moment: a small search then comes as one batch, and reads the same every time.
 */
export async function* holdFirstBatch<T extends Pick<SearchFile, 'label'>>(
  batches: AsyncGenerator<readonly T[]>,
  resultsIn: (file: T) => number = () => 1,
): AsyncGenerator<T[]> {
  let held: T[] = [];
  let results = 0;
  let due: number | undefined;
  try {
    for (let next = batches.next(); ; ) {
      const step = await (held.length > 0 ? orTimeout(next, (due ?? 0) - Date.now()) : next);
      if (step && !step.done) {
        held = held.concat(step.value);
        for (const file of step.value) results += resultsIn(file);
        if (held.length > 0) due ??= Date.now() + SETTLE_MS;
        next = batches.next();
        // The caller may stop before this is waited for.
        next.catch(() => {});
        if (held.length === 0 || (results < SETTLE_RESULTS && Date.now() < (due ?? 0))) continue;
      }
      yield held.sort((a, b) => (a.label < b.label ? -1 : 1));
      if (step?.done) return;
      held = [];
    }
  } finally {
    void batches.return(undefined).catch(() => {});
  }
}

async function orTimeout<T>(promise: Promise<T>, ms: number): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), Math.max(0, ms));
  });
  return Promise.race([promise, timeout]).finally(() => clearTimeout(timer));
}
