import type { ExtraRowSet, RowBatch, RowSnapshot } from '../../shared/protocol';
import type { FromMatcher, Match, MatchWindow, ToMatcher, WindowRequest } from './messages';

/** The page asks for this many rows on each side of the visible ones, so that moving the cursor needs no round trip. */
const OVERSCAN_ROWS = 12;

interface MatcherListener {
  onWindow(window: MatchWindow): void;
  /** The worker has taken a batch of rows, so the host may send the next. */
  onRowsTaken(): void;
  /** The worker ranks these path lists by itself from now on. */
  onPathListsTaken(ids: string[]): void;
  onError(message: string): void;
  fetchPathList(id: string): Promise<Uint8Array>;
}

/** The page's side of the matcher worker. It sends the worker rows, and holds the latest window on the ranked ones. */
export class MatcherClient {
  private latestWindow: MatchWindow | undefined;
  private latestLoadId = 0;
  /** Windows on loads before this one belong to an earlier picker. */
  private firstLoadId = 0;
  private request: WindowRequest = { serial: 0, filter: '', from: 0, to: 0, cursor: 0 };
  private readonly pendingIdRequests: ((ids: string[]) => void)[] = [];
  private listener: MatcherListener | undefined;

  constructor(private readonly worker: Pick<Worker, 'postMessage' | 'onmessage' | 'onerror'>) {
    worker.onerror = ({ message }) => this.listener?.onError(`The matcher failed: ${message}`);
    worker.onmessage = ({ data }: MessageEvent<FromMatcher>) => this.receive(data);
  }

  get window(): MatchWindow | undefined {
    return this.latestWindow;
  }

  /** The load that new rows belong to. The window may still show an earlier one. */
  get loadId(): number {
    return this.latestLoadId;
  }

  /** Whether the window answers the latest request. */
  get isWindowUpToDate(): boolean {
    return this.window?.serial === this.request.serial;
  }

  /** Drops the rows, and serves another picker or none. The worker keeps running, so its code stays compiled. */
  reset(listener?: MatcherListener): void {
    // The empty list is a load of its own, which tells the worker that any list that it is building is out of date.
    this.startLoad();
    this.addRows({ rows: '[]', reset: true, done: false, keepOrder: false });
    this.setExtraRows({ filter: '', rows: '[]', done: true });
    this.startLoad();
    this.firstLoadId = this.loadId;
    this.latestWindow = undefined;
    this.listener = listener;
  }

  /** Call this whenever the rows start to load anew. */
  startLoad(): void {
    this.latestLoadId++;
  }

  addRows(batch: RowBatch & { keepOrder: boolean }): void {
    this.send({ ...batch, type: 'rows', loadId: this.loadId });
  }

  replaceRows(snapshot: RowSnapshot): void {
    this.send({ ...snapshot, type: 'snapshot', loadId: this.loadId });
  }

  setExtraRows(set: ExtraRowSet): void {
    this.send({ ...set, type: 'extraRows' });
  }

  showBestPaths(paths: string[]): void {
    this.send({ type: 'bestPaths', paths });
  }

  /** Asks the worker for a window and a current row, unless the last request covers them. */
  requestWindow(wanted: Omit<WindowRequest, 'serial'>): void {
    const last = this.request;
    const isSame = last.filter === wanted.filter && last.anchor === wanted.anchor && last.cursor === wanted.cursor;
    const isCovered = last.from <= wanted.from && last.to >= wanted.to;
    if (isSame && isCovered) return;
    const range = isCovered ? last : { from: Math.max(0, wanted.from - OVERSCAN_ROWS), to: wanted.to + OVERSCAN_ROWS };
    this.request = { ...wanted, serial: last.serial + 1, from: range.from, to: range.to };
    this.send({ type: 'requestWindow', request: this.request });
  }

  /** Returns undefined for a rank that the window does not hold. */
  matchAt(rank: number): Match | undefined {
    const { window } = this;
    return window?.current?.rank === rank ? window.current : window?.matches[rank - window.from];
  }

  /** Resolves to the ids of all the matches, best first, or with `path` of those that are places in that file. */
  fetchMatchIds(path?: string): Promise<string[]> {
    this.send({ type: 'ids', path });
    return new Promise((resolve) => this.pendingIdRequests.push(resolve));
  }

  private receive(message: FromMatcher): void {
    if (message.type === 'taken') this.listener?.onRowsTaken();
    else if (message.type === 'pathListsTaken') this.listener?.onPathListsTaken(message.ids);
    else if (message.type === 'needPathList') void this.relayPathList(message.id);
    else if (message.type === 'ids') this.pendingIdRequests.shift()?.(message.ids);
    else if (message.window.loadId >= this.firstLoadId) {
      this.latestWindow = message.window;
      this.listener?.onWindow(message.window);
    }
  }

  private async relayPathList(id: string): Promise<void> {
    this.send({ type: 'pathList', id, bytes: await this.listener?.fetchPathList(id).catch(() => undefined) });
  }

  private send(message: ToMatcher): void {
    this.worker.postMessage(message);
  }
}
