interface Lane<T> {
  source: AsyncGenerator<T[]>;
  /** The unread rest of its last batch, newest last. */
  rest: T[];
}

/** Merges streams that are each newest first into one that is. All are ended when the caller stops reading. */
export async function* newestFirst<T>(
  streams: readonly AsyncGenerator<T[]>[],
  timeOf: (item: T) => number,
): AsyncGenerator<T[]> {
  let lanes = streams.map((source): Lane<T> => ({ source, rest: [] }));
  const nextTime = ({ rest }: Lane<T>): number => timeOf(rest.at(-1) as T);
  try {
    for (;;) {
      await Promise.all(lanes.map(refill));
      lanes = lanes.filter(({ rest }) => rest.length > 0);
      if (lanes.length === 0) return;
      const merged: T[] = [];
      for (let drained = false; !drained; ) {
        const { rest } = lanes.reduce((best, lane) => (nextTime(lane) > nextTime(best) ? lane : best));
        merged.push(rest.pop() as T);
        drained = rest.length === 0;
      }
      yield merged;
    }
  } finally {
    await Promise.all(streams.map((source) => source.return(undefined)));
  }
}

async function refill<T>(lane: Lane<T>): Promise<void> {
  while (lane.rest.length === 0) {
    const next = await lane.source.next();
    if (next.done) return;
    lane.rest = next.value.toReversed();
  }
}
