/** The worker replies after about this long, so that progress is smooth and a timeout in effect applies to one file. */
const SLICE_MS = 50;
/** One call to the worker holds at most this many files. */
export const BATCH_FILES = 128;

/** Starts a time slice, and returns a function that tells whether it is over. */
export function startTimeSlice(): () => boolean {
  const end = performance.now() + SLICE_MS;
  return () => performance.now() > end;
}

/** Maps as many leading items as fit in one time slice, and at least one. The caller sends the rest again. */
export function mapForTimeSlice<T, R>(items: readonly T[], map: (item: T) => R): R[] {
  const isOver = startTimeSlice();
  const results: R[] = [];
  for (const item of items) {
    results.push(map(item));
    if (isOver()) break;
  }
  return results;
}
