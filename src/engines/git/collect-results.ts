import { getErrorMessage } from '../../../shared/errors';

/** Reads at one time. A workspace may have a hundred submodules. */
const READS_AT_ONCE = 8;

export interface Listener {
  signal?: AbortSignal;
  note?(text: string): void;
}

/** What `read` finds in each place, in order. A failure is only noted, unless it leaves nothing to show. */
export async function gather<Place, Found>(
  places: readonly Place[],
  read: (place: Place) => Promise<readonly Found[]>,
  { signal, note }: Listener,
): Promise<Found[]> {
  const outcomes: PromiseSettledResult<readonly Found[]>[] = [];
  for (let at = 0; at < places.length; at += READS_AT_ONCE) {
    outcomes.push(...(await Promise.allSettled(places.slice(at, at + READS_AT_ONCE).map(read))));
    signal?.throwIfAborted();
  }
  const found = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure && found.length === 0) throw failure.reason;
  if (failure) note?.(getErrorMessage(failure.reason));
  return found;
}
