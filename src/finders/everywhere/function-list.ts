import { setImmediate as nextTurn } from 'node:timers/promises';
import { Matcher } from '../../../shared/match/matcher';
import { iterateBatches } from '../../contract/batches';
import type { Item, Source } from '../../contract/finder';

/** This many names are matched before other work in the extension host gets a turn. */
const SLICE_ROWS = 100_000;

/** The functions of the workspace, as far as they have been read. A large tree has too many to send to the page. */
export class FunctionList {
  readonly abort = new AbortController();
  readonly loaded: Promise<void>;
  isLoading = true;
  private readonly rows: Item[] = [];
  private readonly names = new Matcher();

  constructor(source: Source, note: (text: string) => void, onError: (error: unknown) => void) {
    this.loaded = this.load(source, note)
      .catch((error) => this.abort.signal.aborted || onError(error))
      .then(() => {
        this.isLoading = false;
      });
  }

  /** Finds the best `limit` functions by name, less those that have the word's letters only here and there. */
  async match(word: string, limit: number, signal: AbortSignal): Promise<{ best: Item[]; count: number }> {
    const { names, rows } = this;
    names.setQuery(word);
    while (!names.advance(SLICE_ROWS)) await nextTurn(undefined, { signal });
    const best = names.slice(0, Math.min(limit, names.count)).filter((row) => !names.isScattered(row));
    return { best: best.flatMap((row) => rows[row] ?? []), count: names.count };
  }

  private async load(source: Source, note: (text: string) => void): Promise<void> {
    for await (const batch of iterateBatches(
      source.items({ query: '', options: {}, signal: this.abort.signal, note }),
    )) {
      if ('pathLists' in batch) continue;
      this.names.table.add(batch.map(({ text }) => text));
      for (const row of batch) this.rows.push(row);
    }
  }
}
