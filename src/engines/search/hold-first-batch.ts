import type { SearchFile } from './search-file';

/** The first results are held for at most this long, or until there are this many. */
const MAX_HOLD_MS = 200;
const MAX_HELD_RESULTS = 500;

/**
 * Passes on batches of files, each sorted by path. ripgrep's threads finish in any order, so the first results are held
 * back for a moment. A small search then arrives as one batch, in the same order every time.
 */
export async function* holdFirstBatch<T extends Pick<SearchFile, 'label'>>(
  batches: AsyncGenerator<readonly T[]>,
  countResults: (file: T) => number = () => 1,
): AsyncGenerator<T[]> {
  let held: T[] = [];
  let results = 0;
  let deadline: number | undefined;
  try {
    for (let next = batches.next(); ; ) {
      const step = await (held.length > 0 ? raceTimeout(next, (deadline ?? 0) - Date.now()) : next);
      if (step && !step.done) {
        held = held.concat(step.value);
        for (const file of step.value) results += countResults(file);
        if (held.length > 0) deadline ??= Date.now() + MAX_HOLD_MS;
        next = batches.next();
        // The caller may stop before this promise is awaited, and its rejection would then be unhandled.
        next.catch(() => {});
        if (held.length === 0 || (results < MAX_HELD_RESULTS && Date.now() < (deadline ?? 0))) continue;
      }
      yield held.sort((a, b) => (a.label < b.label ? -1 : 1));
      if (step?.done) return;
      held = [];
    }
  } finally {
    void batches.return(undefined).catch(() => {});
  }
}

async function raceTimeout<T>(promise: Promise<T>, ms: number): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), Math.max(0, ms));
  });
  return Promise.race([promise, timeout]).finally(() => clearTimeout(timer));
}
