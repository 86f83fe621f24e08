import type { RowBatch, RowSnapshot } from '../../shared/protocol';
import type { Ask, FromMatcher, Shown, ToMatcher, View } from './messages';

/** Rows asked for beyond those on screen, so that moving needs no round trip. */
const SPARE_ROWS = 12;

export interface RankingEvents {
  view(view: View): void;
  /** A batch of rows has been taken in. */
  taken(): void;
  /** The worker ranks these path lists by itself from now on. */
  pathListsTaken(ids: string[]): void;
  fetchPathList(id: string): Promise<Uint8Array>;
  failed(message: string): void;
}

/** The page's side of the matcher worker: the latest window on the ranked rows. */
export class Ranking {
  view: View | undefined;
  private ask: Ask = { serial: 0, filter: '', from: 0, to: 0, cursor: 0 };
  private readonly idsWanted: ((ids: string[]) => void)[] = [];

  /** Goes up each time a list starts to load. Views say which load they show. */
  load = 0;
  private firstLoad = 0;
  private events: RankingEvents | undefined;

  constructor(private readonly worker: Pick<Worker, 'postMessage' | 'onmessage' | 'onerror'>) {
    this.worker.onerror = ({ message }) => this.events?.failed(`The matcher failed: ${message}`);
    this.worker.onmessage = ({ data: message }: MessageEvent<FromMatcher>) => {
      if (message.type === 'taken') this.events?.taken();
      else if (message.type === 'pathListsTaken') this.events?.pathListsTaken(message.ids);
      else if (message.type === 'needPathList') void this.passOnPathList(message.id);
      else if (message.type === 'ids') this.idsWanted.shift()?.(message.ids);
      else if (message.view.load >= this.firstLoad) {
        this.view = message.view;
        this.events?.view(message.view);
      }
    };
  }

  /** Forgets the list, and serves another picker or none. The worker stays, with its code compiled. */
  restart(events?: RankingEvents): void {
    // The empty list has a load of its own, which tells the worker that any list that it is building is out of date.
    this.load++;
    this.add({ rows: '[]', reset: true, done: false, keepOrder: false });
    this.firstLoad = ++this.load;
    this.view = undefined;
    this.events = events;
  }

  /** Whether the view answers the latest ask. */
  get settled(): boolean {
    return this.view?.serial === this.ask.serial;
  }

  add(batch: RowBatch & { keepOrder: boolean }): void {
    this.send({ ...batch, type: 'rows', load: this.load });
  }

  replace(snapshot: RowSnapshot): void {
    this.send({ ...snapshot, type: 'snapshot', load: this.load });
  }

  showBestPaths(paths: string[]): void {
    this.send({ type: 'bestPaths', paths });
  }

  /** Asks for a window and a current row, unless they are here or on their way. */
  want(wanted: Omit<Ask, 'serial'>): void {
    const { ask } = this;
    const same = ask.filter === wanted.filter && ask.anchor === wanted.anchor && ask.cursor === wanted.cursor;
    const covered = ask.from <= wanted.from && ask.to >= wanted.to;
    if (same && covered) return;
    const window = covered ? ask : { from: Math.max(0, wanted.from - SPARE_ROWS), to: wanted.to + SPARE_ROWS };
    this.ask = { ...wanted, serial: ask.serial + 1, from: window.from, to: window.to };
    this.send({ type: 'ask', ask: this.ask });
  }

  at(rank: number): Shown | undefined {
    const { view } = this;
    return view?.current?.rank === rank ? view.current : view?.rows[rank - view.from];
  }

  /** The ids of all matches, in rank order. */
  ids(): Promise<string[]> {
    this.send({ type: 'ids' });
    return new Promise((resolve) => this.idsWanted.push(resolve));
  }

  private async passOnPathList(id: string): Promise<void> {
    this.send({ type: 'pathList', id, bytes: await this.events?.fetchPathList(id).catch(() => undefined) });
  }

  private send(message: ToMatcher): void {
    this.worker.postMessage(message);
  }
}
