/** Collects the items of all batches into one array. */
export async function collectBatches<T>(batches: AsyncIterable<readonly T[]>): Promise<T[]> {
  const all: T[] = [];
  for await (const batch of batches) for (const each of batch) all.push(each);
  return all;
}

/** Applies a function to each batch of a stream. */
export async function* mapBatches<T, U>(batches: AsyncIterable<T>, change: (batch: T) => U): AsyncGenerator<U> {
  for await (const batch of batches) yield change(batch);
}
