import { deflateRawSync } from 'node:zlib';
import { messageOf } from '../../shared/errors';
import type { Options, Status, ToPage } from '../../shared/protocol';
import type { PackedRow } from '../../shared/row';
import { escapeRegex } from '../../shared/words';
import { Empty, type Entries, type Entry, type Source } from './source';

/** Rows in the first message, which should paint at once, and in each later one. */
const FIRST_BATCH_ROWS = 200;
const BATCH_PATHS = 40_000;
const BATCH_ITEMS = 4000;
/** Batches on their way at one time, so that a key's message never queues behind a long list. */
const BATCHES_IN_FLIGHT = 4;
/** From this size on, deflating a batch costs less than carrying it. */
const DEFLATE_FROM_CHARS = 50_000;
const LIKELY_LETTERS = 12;
/** Paths that may go ahead to a loading page for one key, and the least that must have been typed. */
const EARLY_PATHS = 500;
const EARLY_LETTERS = 3;
/** A stream's rows are gathered for this long between messages. */
const GATHER_MS = 30;

export interface Search {
  request: number;
  query: string;
  options: Options;
}

/** One run of a finder. */
interface Load extends Search {
  abort: AbortController;
  entries: Entry[];
  /** How many entries the page has; undefined until it has been told to drop its old ones. */
  sent?: number;
  /** How many entries have been looked at for likely matches. */
  sifted?: number;
  state: 'loading' | 'loaded' | 'sent';
  status: Status;
}

/** Runs a finder's latest request, and passes its rows to the page as fast as the page takes them. */
export class Feed {
  private load: Load | undefined;
  /** The rows that the page shows until the first of `load` replace them. */
  private earlier: Entry[] = [];
  private inFlight = 0;
  private held = false;
  private likely: RegExp | undefined;
  private waiting: ((whole: boolean) => void)[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly source: Source,
    private readonly empty: string,
    private readonly post: (message: ToPage) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  search({ request, query, options }: Search): void {
    this.stop();
    if (this.load?.sent !== undefined) this.earlier = this.load.entries;
    const status = { empty: this.empty };
    this.load = { request, query, options, abort: new AbortController(), entries: [], state: 'loading', status };
    void this.run(this.load);
  }

  refresh(): void {
    if (!this.load) return;
    this.post({ type: 'loading', request: this.load.request });
    this.search(this.load);
  }

  /** Sends no more than the first batch, so that the keys on their way to a loading page have the line to themselves. */
  hold(): void {
    this.held = true;
  }

  /** While held, sends the paths that hold this text if they are few, so that the page has them as it loads. */
  expect(text: string): void {
    if (this.held && text.length >= EARLY_LETTERS) this.prefer(new RegExp(escapeRegex(text), 'i'));
  }

  /** Sends the rest, with the paths that hold these letters in order first: the wanted one is then on top at once. */
  release(letters: string): void {
    const steps = [
      ...letters
        .toLowerCase()
        .replace(/[^a-z\d]/g, '')
        .slice(0, LIKELY_LETTERS),
    ];
    this.held = false;
    this.prefer(
      steps.length > 0 ? new RegExp(`^${steps.map((step) => `[^${step}]*${step}`).join('')}`, 'i') : undefined,
    );
  }

  /** The page has dealt with a batch. */
  taken(): void {
    this.inFlight = Math.max(0, this.inFlight - 1);
    this.pump();
  }

  /** The entries with these ids, in the same order, less any that are gone. */
  find(ids: readonly string[]): Entry[] {
    const found = new Map<string, Entry | undefined>(ids.map((id) => [id, undefined]));
    const [only] = ids.length === 1 ? ids : [];
    let missing = found.size;
    for (const entries of [this.load?.entries ?? [], this.earlier]) {
      for (let at = 0; missing > 0 && at < entries.length; at++) {
        const entry = entries[at] as Entry;
        const id = typeof entry === 'string' ? entry : entry.id;
        // Comparing spares hashing a whole list for the one row of a preview.
        if (only === undefined ? !found.has(id) || found.get(id) !== undefined : id !== only) continue;
        found.set(id, entry);
        missing--;
      }
    }
    return [...found.values()].filter((entry) => entry !== undefined);
  }

  /** True once the latest load has ended, or false if the feed ends first. Throws the load's error. */
  async loaded(): Promise<boolean> {
    const ended = this.load !== undefined && this.load.state !== 'loading';
    const whole = ended || (await new Promise<boolean>((resolve) => this.waiting.push(resolve)));
    if (whole && this.load?.status.error !== undefined) throw new Error(this.load.status.error);
    return whole;
  }

  dispose(): void {
    this.stop();
    for (const resolve of this.waiting.splice(0)) resolve(false);
  }

  private prefer(likely: RegExp | undefined): void {
    this.likely = likely;
    if (this.load) this.load.sifted = undefined;
    this.pump();
  }

  private stop(): void {
    this.load?.abort.abort();
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async run(load: Load): Promise<void> {
    const { query, options, request } = load;
    const { signal } = load.abort;
    const report = (change: Status): void => {
      if (signal.aborted) return;
      load.status = { ...load.status, ...change };
      this.post({ type: 'status', request, status: load.status });
    };
    const note = (text: string): void => {
      if (text !== (load.status.note ?? '')) report({ note: text });
    };
    report({});
    try {
      for await (const batch of batchesOf(this.source.items({ query, options, signal, note }))) {
        if (signal.aborted) return;
        for (const entry of batch) load.entries.push(entry);
        if (load.sent === undefined && load.entries.length >= FIRST_BATCH_ROWS) this.pump();
        this.timer ??= setTimeout(() => this.pump(), load.sent === undefined ? 0 : GATHER_MS);
      }
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof Empty) report({ empty: error.message });
      else {
        this.onError(error);
        report({ error: messageOf(error) });
      }
    }
    load.state = 'loaded';
    if (signal.aborted) return;
    this.pump();
    for (const resolve of this.waiting.splice(0)) resolve(true);
  }

  private pump(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { load } = this;
    while (load && !load.abort.signal.aborted && load.state !== 'sent' && this.inFlight < BATCHES_IN_FLIGHT) {
      const from = load.sent ?? 0;
      const batch = load.entries.slice(from, from + this.nextSize(load));
      const done = load.state === 'loaded' && from + batch.length === load.entries.length;
      if (batch.length === 0 && !done) return;
      const rows = encode(batch);
      this.post({ type: 'rows', request: load.request, rows, reset: load.sent === undefined, done });
      this.inFlight++;
      load.sent = from + batch.length;
      if (done) load.state = 'sent';
    }
  }

  private nextSize(load: Load): number {
    if (load.sent === undefined) return FIRST_BATCH_ROWS;
    const likely = this.promote(load);
    if (this.held) return likely <= EARLY_PATHS ? likely : 0;
    const size = typeof load.entries.at(-1) === 'string' ? BATCH_PATHS : BATCH_ITEMS;
    return Math.min(size, likely || size);
  }

  /** Moves the likely matches among the new entries to the front of those that are unsent, and counts them. */
  private promote(load: Load): number {
    const { likely } = this;
    const { entries, sent = 0, sifted = sent } = load;
    if (!likely || load.request > 0) return 0;
    let next = sent;
    for (let at = Math.max(sent, sifted); at < entries.length; at++) {
      const entry = entries[at] as Entry;
      if (typeof entry !== 'string' || !likely.test(entry)) continue;
      entries[at] = entries[next] as Entry;
      entries[next++] = entry;
    }
    load.sifted = entries.length;
    return next - sent;
  }
}

async function* batchesOf(entries: Entries): AsyncIterable<readonly Entry[]> {
  if (Symbol.asyncIterator in entries) yield* entries;
  else yield await entries;
}

function encode(batch: readonly Entry[]): string | Uint8Array {
  const json = JSON.stringify(batch.map(pack));
  // A copy, as VS Code sends a plain Uint8Array as bytes and a Buffer as JSON.
  return json.length < DEFLATE_FROM_CHARS ? json : new Uint8Array(deflateRawSync(json, { level: 1 }));
}

/** Only what a row shows leaves the host. */
function pack(entry: Entry): PackedRow {
  if (typeof entry === 'string') return entry;
  const { id, text, detail, badge, icon, color, path, marks, boost, pinned, done } = entry;
  return { id, text, detail, badge, icon, color, path, marks, boost, pinned, done };
}
