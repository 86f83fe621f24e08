import type { Span } from '../../../shared/row';

/**
 * Chooses the parts of a folder's path to show in `width` characters, counting one for the `…` of each part left out.
 * Whole names go first, from the middle outwards, and then letters inside the remaining names. The `matched` letters
 * always stay, as does the first letter that differs from each of the `others`, so the result may still be too long.
 */
export function shortenFolder(
  folder: string,
  width: number,
  matched: readonly Span[] = [],
  others: readonly string[] = [],
): Span[] {
  if (folder.length <= width) return [[0, folder.length]];
  const differences = others.map((other) => findFirstDifference(folder, other));
  const isKept = (at: number): boolean =>
    differences.includes(at) || matched.some(([start, end]) => start <= at && at < end);
  const shown = new Array<boolean>(folder.length).fill(true);
  const countExcess = (): number => shown.filter((isShown, at) => isShown || shown[at - 1] !== false).length - width;

  const names = listRuns(folder.length, (at) => folder[at] !== '/');
  const droppable = orderFromMiddle(names).filter(([start, end]) => {
    for (let at = start; at <= end; at++) if (isKept(at)) return false;
    return true;
  });
  // One name stays at least, as a lone `…` says nothing.
  if (droppable.length === names.length) droppable.pop();
  for (const [start, end] of droppable) {
    if (countExcess() <= 0) break;
    // The slash between two names that are left out goes with them.
    shown.fill(false, shown[start - 2] === false ? start - 1 : start, shown[end + 1] === false ? end + 1 : end);
  }

  const letters = listRuns(folder.length, (at) => shown[at] === true && folder[at] !== '/' && !isKept(at));
  for (const [start, end] of letters.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))) {
    const count = Math.min(end - start, countExcess() + 1);
    if (count < 2) break;
    const from = start + Math.ceil((end - start - count) / 2);
    const to = from + count;
    shown.fill(false, isInsidePair(folder, from) ? from - 1 : from, isInsidePair(folder, to) ? to + 1 : to);
  }
  return listRuns(folder.length, (at) => shown[at] === true);
}

/** Returns the offset of the first character of `folder` that tells it from `other`, or -1 if it has none. */
function findFirstDifference(folder: string, other: string): number {
  let at = 0;
  while (at < folder.length && folder[at] === other[at]) at++;
  if (at === folder.length) return at < other.length && other[at] !== '/' ? at - 1 : -1;
  return at === other.length && folder[at] === '/' ? at + 1 : at;
}

/** Puts the inner names first, from the middle outwards, and then the first name and the last. */
function orderFromMiddle(names: readonly Span[]): Span[] {
  const getDistance = (name: Span): number => Math.abs(names.indexOf(name) - (names.length - 1) / 2);
  return [...names].sort((a, b) => getDistance(a) - getDistance(b));
}

/** Lists the runs of offsets below `length` that pass a test. */
function listRuns(length: number, passes: (at: number) => boolean): Span[] {
  const runs: Span[] = [];
  for (let at = 0; at < length; at++) {
    const start = at;
    while (at < length && passes(at)) at++;
    if (at > start) runs.push([start, at]);
  }
  return runs;
}

/** Whether a cut at this offset would part the two halves of a surrogate pair. */
function isInsidePair(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00;
}
