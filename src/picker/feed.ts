import { getErrorMessage } from '../../shared/errors';
import { packPaths } from '../../shared/path-list';
import type { Status, ToPage } from '../../shared/protocol';
import { iterateBatches } from '../contract/batches';
import { Empty, type Entry, type Request, type Source } from '../contract/finder';
import { RowsSoFar } from '../contract/rows-so-far';
import type { PathList } from '../engines/search/path-list';
import { ExtraRows } from './extra-rows';
import { deflate, encodeBatch, isShort, nameList, toRow } from './row-messages';

/** Rows in the first message, which should paint at once, and in each later one. */
const FIRST_BATCH_ROWS = 200;
const BATCH_ROWS = 4000;
/** Batches on their way at one time, so that a key's message never queues behind a long list. */
const BATCHES_IN_FLIGHT = 4;
/** The paths that stand in for a long list until the page has it: a tall window's worth. */
const BEST_PATHS = 60;
/** A stream's rows are gathered for this long between messages. */
const GATHER_MS = 30;
/** Once the page has more rows than it can show, they are gathered for longer, as each message costs it a frame. */
const LATER_GATHER_MS = 120;

export interface Search extends Pick<Request, 'query' | 'options' | 'subject'> {
  request: number;
  source: Source;
  /** The message that is shown when there are no rows. */
  empty: string;
}

/** One run of a finder. */
interface Load extends Search {
  abort: AbortController;
  rows: RowsSoFar;
  /** How many items the page has; undefined until it has been told to drop its old ones. */
  sent?: number;
  /** Whether the page lacks the latest snapshot. */
  hasNewSnapshot: boolean;
  /** Whether the page needs the host to rank the path lists, because it does not have them yet. */
  needsBestPaths: boolean;
  state: 'loading' | 'loaded' | 'sent';
  status: Status;
}

/** Runs a finder's latest request, and passes its rows to the page as fast as the page takes them. */
export class Feed {
  readonly extra: ExtraRows;
  private load: Load | undefined;
  /** The rows that the page shows until the first of `load` replace them. */
  private earlier = new RowsSoFar();
  private inFlight = 0;
  private held = false;
  private filter = '';
  private waiting: (() => void)[] = [];
  private timer: NodeJS.Timeout | undefined;
  /** Runs the latest search again when its finder's rows change. */
  private watcher: { dispose(): void } | undefined;
  private ended = false;

  constructor(
    private readonly post: (message: ToPage) => void,
    private readonly onError: (error: unknown) => void,
  ) {
    this.extra = new ExtraRows(post, () => this.notifyWaiters(), onError);
  }

  /** The latest search, if there has been one. */
  get latest(): Search | undefined {
    return this.load;
  }

  get rows(): RowsSoFar {
    return this.load?.rows ?? this.earlier;
  }

  get isOver(): boolean {
    return this.ended;
  }

  /** Whether more rows may come. */
  get isLoading(): boolean {
    return !this.ended && (this.load?.state ?? 'loading') === 'loading';
  }

  search({ request, source, empty, query, options, subject }: Search): void {
    this.stop();
    if (this.load?.sent !== undefined) this.earlier = this.load.rows;
    if (this.load?.source !== source) {
      // No finder is asked about the rows of another.
      this.earlier = new RowsSoFar();
      this.watcher?.dispose();
      this.watcher = source.watch?.(() => this.refresh());
    }
    this.load = {
      ...{ request, source, empty, query, options, subject },
      abort: new AbortController(),
      rows: new RowsSoFar(),
      hasNewSnapshot: false,
      needsBestPaths: false,
      state: 'loading',
      status: { empty },
    };
    void this.run(this.load);
  }

  refresh(): void {
    if (!this.load || this.ended) return;
    this.post({ type: 'loading', request: this.load.request });
    this.search(this.load);
  }

  /** While held, only the first batch is sent, so that the keys on their way to a loading page have the line. */
  hold(held: boolean): void {
    this.held = held;
    this.extra.hold(held);
    this.sendRows();
  }

  /** The page filters its rows by this text, or soon will. */
  expect(filter: string): void {
    if (filter === this.filter) return;
    this.filter = filter;
    const { load } = this;
    if (load?.needsBestPaths)
      this.post({ type: 'bestPaths', request: load.request, paths: load.rows.bestPaths(filter, BEST_PATHS) });
  }

  /** The page has dealt with a batch. */
  taken(): void {
    this.inFlight = Math.max(0, this.inFlight - 1);
    this.sendRows();
  }

  /** The page ranks these path lists by itself from now on. */
  pathListsTaken(ids: readonly string[]): void {
    const { load } = this;
    if (load?.rows.pathLists?.every((list, at) => list.complete && list.id === ids[at])) load.needsBestPaths = false;
  }

  /** The page has loaded again, and will take none of the batches that were on their way. */
  forgetPage(): void {
    this.inFlight = 0;
    this.extra.restart();
  }

  /** A path list for a page that does not have it. */
  packPathList(id: string): Uint8Array {
    const lists = [this.rows, this.earlier].flatMap(({ pathLists = [] }) => pathLists);
    const list = lists.find((each) => each.complete && each.id === id);
    if (!list) throw new Error('That list of files is no longer shown.');
    return deflate(packPaths(list.paths));
  }

  /** The entries with these ids, in the same order, less any that are gone. */
  find(ids: readonly string[]): Entry[] {
    const wanted = new Set(ids);
    const found = this.rows.find(wanted);
    const earlier = found.size < wanted.size ? this.earlier.find(wanted) : undefined;
    const extra = this.load?.source.extraRows ? this.extra : undefined;
    return [...wanted].flatMap((id) => found.get(id) ?? earlier?.get(id) ?? extra?.find(id) ?? []);
  }

  /** Resolves when rows have come, or when no more will. */
  nextChange(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** True once the latest load has ended, or false if the feed ends first. Throws the load's error. */
  async loaded(): Promise<boolean> {
    while (this.isLoading) await this.nextChange();
    const whole = this.load !== undefined && this.load.state !== 'loading';
    if (whole && this.load?.status.error !== undefined) throw new Error(this.load.status.error);
    return whole;
  }

  dispose(): void {
    this.ended = true;
    this.stop();
    this.watcher?.dispose();
    this.extra.dispose();
    this.notifyWaiters();
  }

  private notifyWaiters(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private stop(): void {
    this.load?.abort.abort();
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async run(load: Load): Promise<void> {
    const { source, query, options, subject, request, rows } = load;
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
      for await (const batch of iterateBatches(source.items({ query, options, subject, signal, note }))) {
        if (signal.aborted) return;
        rows.add(batch);
        load.hasNewSnapshot = rows.pathLists !== undefined;
        if (load.sent === undefined && !rows.pathLists && rows.items.length >= FIRST_BATCH_ROWS) this.sendRows();
        this.timer ??= setTimeout(() => this.sendRows(), chooseGatherMs(load));
        this.notifyWaiters();
      }
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof Empty) report({ empty: error.message });
      else {
        this.onError(error);
        report({ error: getErrorMessage(error) });
      }
    }
    if (signal.aborted) return;
    load.state = 'loaded';
    this.sendRows();
    this.notifyWaiters();
  }

  private sendRows(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { load } = this;
    while (load && !load.abort.signal.aborted && load.state !== 'sent' && this.inFlight < BATCHES_IN_FLIGHT) {
      const message = load.rows.pathLists ? this.nextSnapshot(load, load.rows.pathLists) : this.nextBatch(load);
      if (!message) return;
      this.post(message);
      this.inFlight++;
      if (message.done) load.state = 'sent';
    }
  }

  private nextBatch(load: Load): Extract<ToPage, { type: 'rows' }> | undefined {
    const { items } = load.rows;
    const reset = load.sent === undefined;
    const from = load.sent ?? 0;
    const batch = items.slice(from, from + (reset ? FIRST_BATCH_ROWS : this.held ? 0 : BATCH_ROWS));
    const done = load.state === 'loaded' && from + batch.length === items.length;
    if (batch.length === 0 && !done) return undefined;
    load.sent = from + batch.length;
    return { type: 'rows', request: load.request, rows: encodeBatch(batch), reset, done };
  }

  private nextSnapshot(load: Load, lists: readonly PathList[]): Extract<ToPage, { type: 'snapshot' }> | undefined {
    const { request, rows } = load;
    const done = load.state === 'loaded';
    if (!load.hasNewSnapshot && !done) return undefined;
    const isComplete = lists.every(({ complete }) => complete);
    if (load.hasNewSnapshot) load.needsBestPaths = !isComplete || !lists.every(isShort);
    load.hasNewSnapshot = false;
    load.sent = rows.items.length;
    return {
      type: 'snapshot',
      request,
      items: JSON.stringify(rows.items.map(toRow)),
      pathLists: isComplete ? lists.map(nameList) : undefined,
      bestPaths: load.needsBestPaths ? rows.bestPaths(this.filter, BEST_PATHS) : [],
      done,
    };
  }
}

function chooseGatherMs({ sent }: Load): number {
  if (sent === undefined) return 0;
  return sent < FIRST_BATCH_ROWS ? GATHER_MS : LATER_GATHER_MS;
}
