interface BufferedStream<T> {
  source: AsyncGenerator<T[]>;
  /** The unread items of the stream's latest batch, with the newest last. */
  unread: T[];
}

/**
 * Merges streams that are each sorted newest first, keeping that order. It ends them all when the caller stops reading.
 */
export async function* mergeNewestFirst<T>(
  streams: readonly AsyncGenerator<T[]>[],
  getTime: (item: T) => number,
): AsyncGenerator<T[]> {
  let inputs = streams.map((source): BufferedStream<T> => ({ source, unread: [] }));
  const peekTime = ({ unread }: BufferedStream<T>): number => getTime(unread.at(-1) as T);
  try {
    for (;;) {
      await Promise.all(inputs.map(refillBuffer));
      inputs = inputs.filter(({ unread }) => unread.length > 0);
      if (inputs.length === 0) return;
      const merged: T[] = [];
      for (let drained = false; !drained; ) {
        const { unread } = inputs.reduce((newest, input) => (peekTime(input) > peekTime(newest) ? input : newest));
        merged.push(unread.pop() as T);
        drained = unread.length === 0;
      }
      yield merged;
    }
  } finally {
    await Promise.all(streams.map((source) => source.return(undefined)));
  }
}

async function refillBuffer<T>(input: BufferedStream<T>): Promise<void> {
  while (input.unread.length === 0) {
    const next = await input.source.next();
    if (next.done) return;
    input.unread = next.value.toReversed();
  }
}
