import { setTimeout as pause } from 'node:timers/promises';
import { getErrorMessage } from '../../../shared/errors';
import { formatNumber } from '../../../shared/format';
import { iterateBatches } from '../../contract/batches';
import { Empty, type Item, type Source } from '../../contract/finder';
import { FunctionList } from './function-list';

/** Each of the two sources adds at most this many rows. */
const MAX_ROWS = 100;
/** A single letter is in most names. */
const LEAST_CHARACTERS = 2;
/** While a source is loading, what has come is shown this often. */
const UPDATE_MS = 250;

/** Finds the functions and workspace symbols that are listed among the files. */
export class SymbolRows {
  private functions: FunctionList | undefined;
  /** The language extensions' latest answer, which stays until the next one so that its rows do not flicker. */
  private symbols: readonly Item[] = [];

  constructor(
    private readonly functionSource: Source,
    private readonly symbolSource: Source,
    private readonly note: (topic: string, text: string) => void,
  ) {}

  /** Yields all the rows so far, whenever a source has more. A filter with several words is looked up by its first. */
  async *find(filter: string, signal: AbortSignal): AsyncGenerator<Item[]> {
    const word = /^\s*['^]?([\p{L}\p{N}_$-]+?)\$?(?:\s|$)/u.exec(filter)?.[1] ?? '';
    this.note('limit', '');
    if (word.length < LEAST_CHARACTERS) return;
    this.functions ??= new FunctionList(
      this.functionSource,
      (text) => this.note('functions', text),
      (error) => this.note('functions', describeFailure('Functions', error)),
    );
    const { functions } = this;
    let isAsking = true;
    const asked = this.askLanguages(word, signal).then(() => {
      isAsking = false;
    });
    for (;;) {
      const pending = [...(isAsking ? [asked] : []), ...(functions.isLoading ? [functions.loaded] : [])];
      const { best, count } = await functions.match(word, MAX_ROWS, signal);
      const isCut = (best.length === MAX_ROWS && count > MAX_ROWS) || this.symbols.length === MAX_ROWS;
      this.note('limit', isCut ? `Only the best ${formatNumber(MAX_ROWS)} functions and symbols are listed.` : '');
      yield mergeRows(best, this.symbols);
      if (pending.length === 0) return;
      await Promise.race([...pending, ...(functions.isLoading ? [pause(UPDATE_MS)] : [])]);
      signal.throwIfAborted();
    }
  }

  /** Stops reading functions, and lets go of them. The next `find` starts again. */
  stop(): void {
    this.functions?.abort.abort();
    this.functions = undefined;
  }

  private async askLanguages(query: string, signal: AbortSignal): Promise<void> {
    const found: Item[] = [];
    let failure = '';
    try {
      for await (const batch of iterateBatches(this.symbolSource.items({ query, options: {}, signal, note() {} }))) {
        if (!('pathLists' in batch) && found.push(...batch) >= MAX_ROWS) break;
      }
    } catch (error) {
      failure = describeFailure('Workspace symbols', error);
    }
    if (signal.aborted) return;
    this.symbols = found.slice(0, MAX_ROWS);
    this.note('symbols', failure);
  }
}

/** A function that a language extension knows too is listed once. No row keeps a boost that would put it above a file. */
function mergeRows(functions: readonly Item[], symbols: readonly Item[]): Item[] {
  const rows = new Map<string, Item>();
  for (const { text, detail, icon, color, location } of [...functions, ...symbols]) {
    const id = `symbol ${location?.uri} ${location?.range?.start.line} ${text.replace(/(?<=.)\(.*/, '')}`;
    if (!rows.has(id)) rows.set(id, { id, text, detail, icon, color, location });
  }
  return [...rows.values()];
}

function describeFailure(source: string, error: unknown): string {
  return error instanceof Empty ? '' : `${source} are left out: ${getErrorMessage(error)}`;
}
