/** All that a stream of batches holds. */
export async function collectBatches<T>(batches: AsyncIterable<readonly T[]>): Promise<T[]> {
  const all: T[] = [];
  for await (const batch of batches) for (const each of batch) all.push(each);
  return all;
}

/** The stream with each batch changed. */
export async function* mapBatches<T, U>(batches: AsyncIterable<T>, change: (batch: T) => U): AsyncGenerator<U> {
  for await (const batch of batches) yield change(batch);
}
