// A run is a stretch of consecutive rows that are places in one file.
import type { PlaceOutline } from '../match/messages';

/** A run holds the ranks from `start` up to, but not including, `end`. */
export interface Run {
  start: number;
  end: number;
}

/** Returns the run that holds a rank. It is undefined if that row has no place, or lies beyond the outline. */
export function findRun(outline: PlaceOutline | undefined, rank: number): Run | undefined {
  const index = outline ? countAtMost(outline.runStarts, rank) - 1 : -1;
  const [start = 0, end = 0] = [outline?.runStarts[index], outline?.runEnds[index]];
  return rank < end ? { start, end } : undefined;
}

/** Counts the numbers of an ascending list that are not above `limit`. */
export function countAtMost(ascending: ArrayLike<number>, limit: number): number {
  return countWhile(ascending.length, (index) => (ascending[index] as number) <= limit);
}

/** Finds by bisection how many of the indices below `length` pass a test, which must pass for the first ones only. */
export function countWhile(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
