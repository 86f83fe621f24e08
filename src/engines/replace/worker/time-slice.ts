/** How long a worker goes on before it reports. So progress is smooth, and a timeout is in effect one file's. */
const SLICE_MS = 50;
/** Files in one call to the worker. */
export const BATCH_FILES = 128;

/** Gives a test of whether a slice of time that starts now is over. */
export function startSlice(): () => boolean {
  const end = performance.now() + SLICE_MS;
  return () => performance.now() > end;
}

/** Maps as many leading items as fit in one slice of time, and at least one. The caller sends the rest again. */
export function mapSlice<T, R>(items: readonly T[], map: (item: T) => R): R[] {
  const isOver = startSlice();
  const results: R[] = [];
  for (const item of items) {
    results.push(map(item));
    if (isOver()) break;
  }
  return results;
}
