import type { Entries, Item, Snapshot } from './finder';
import { RowsSoFar } from './rows-so-far';

/** Reads a finder's rows as a stream, in whichever form it gave them. */
export async function* iterateBatches(entries: Entries): AsyncIterable<readonly Item[] | Snapshot> {
  if (Symbol.asyncIterator in entries) yield* entries;
  else yield await entries;
}

/** Resolves to all of a finder's rows. */
export async function collectRows(entries: Entries): Promise<RowsSoFar> {
  const rows = new RowsSoFar();
  for await (const batch of iterateBatches(entries)) rows.add(batch);
  return rows;
}
