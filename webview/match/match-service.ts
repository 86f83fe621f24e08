import { Matcher } from '../../shared/match/matcher';
import { findMatchedSpans } from '../../shared/match/positions';
import { unpackPaths } from '../../shared/path-list';
import type { PathListName } from '../../shared/protocol';
import type { Row } from '../../shared/row';
import type { FromMatcher, Match, MatchWindow, ToMatcher, WindowRequest } from './messages';
import { cachePathList, readCachedPathList } from './path-list-cache';
import { PlaceIndex } from './place-index';

/** The worker matches this many rows before it checks for messages, one of which may be a newer query. */
const SLICE_ROWS = 100_000;
/** The worker adds this many paths to a matcher before it checks for messages. */
const SLICE_PATHS = 5000;

/** The latest snapshot of a list of files. */
interface FileSnapshot {
  /** Snapshots of the same rows have the same key. */
  key: string;
  items: Row[];
  /** The matcher of all the snapshot's rows, once it has been built. */
  fullMatcher?: Matcher;
  loadId: number;
  done: boolean;
}

/** What the matcher holds: the batches of a finder's rows, the host's best paths, or all the rows of a snapshot. */
type Shown = 'batches' | 'bestPaths' | 'allFiles';

/** The matcher worker's logic. It holds the rows, and answers the page with a window on the ranked ones. */
export class MatchService {
  private matcher = new Matcher();
  private places = new PlaceIndex(this.matcher);
  private load = { loadId: -1, done: false };
  private request: WindowRequest = { serial: 0, filter: '', from: 0, to: 0, cursor: 0 };
  /** The index of the anchor's row, or -1, and the number of rows that have been searched for it. */
  private anchor = { id: '', row: -1, searched: 0 };
  private isMatchScheduled = false;
  /** Batches are added in order, while a request for a window overtakes any batch that is being inflated. */
  private pendingWork: Promise<void> = Promise.resolve();
  private files: FileSnapshot | undefined;
  private shown: Shown = 'batches';
  /** These rows are ranked among the files. */
  private extra: { rows: Row[]; completeFor?: string } = { rows: [] };
  private readonly pendingPathLists = new Map<string, (bytes: Uint8Array | undefined) => void>();

  /** `yieldToMessages` resolves once the messages that are waiting have been received. */
  constructor(
    private readonly send: (message: FromMatcher) => void,
    private readonly yieldToMessages: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  receive(message: ToMatcher): void {
    switch (message.type) {
      case 'rows': {
        const json = inflate(message.rows);
        this.enqueue(async () => this.addBatch(message, await json));
        break;
      }
      case 'snapshot':
        this.enqueue(() => this.takeSnapshot(message));
        break;
      case 'extraRows':
        this.enqueue(() => {
          this.extra = {
            rows: JSON.parse(message.rows) as Row[],
            completeFor: message.done ? message.filter : undefined,
          };
          this.scheduleMatch();
        });
        break;
      case 'bestPaths':
        this.enqueue(() => this.showBestPaths(message.paths));
        break;
      case 'pathList':
        this.pendingPathLists.get(message.id)?.(message.bytes);
        break;
      case 'requestWindow':
        this.request = message.request;
        this.scheduleMatch();
        break;
      case 'ids':
        this.send({ type: 'ids', ids: this.listMatchIds(message.path) });
        break;
      default:
        message satisfies never;
    }
  }

  private listMatchIds(path: string | undefined): string[] {
    this.prepareMatcher();
    const { matcher, places } = this;
    matcher.advance();
    const rows = matcher.slice(0, matcher.count).filter((row) => path === undefined || places.isInFile(row, path));
    return rows.map((row) => matcher.table.row(row).id);
  }

  private enqueue(work: () => void | Promise<void>): void {
    this.pendingWork = this.pendingWork.then(work).catch(this.onError);
  }

  private addBatch({ loadId, reset, done, keepOrder }: Extract<ToMatcher, { type: 'rows' }>, json: string): void {
    this.send({ type: 'taken' });
    if (reset) this.setMatcher(new Matcher(keepOrder), 'batches');
    const rows = JSON.parse(json) as Row[];
    this.matcher.table.add(rows);
    this.places.add(rows);
    this.load = { loadId, done };
    this.scheduleMatch();
  }

  private takeSnapshot({ items, pathLists, bestPaths, loadId, done }: Extract<ToMatcher, { type: 'snapshot' }>): void {
    this.send({ type: 'taken' });
    const key = JSON.stringify([items, pathLists?.map(({ id }) => id)]);
    const known = this.files?.key === key ? this.files : undefined;
    const files: FileSnapshot = Object.assign(known ?? { key, items: JSON.parse(items) as Row[] }, { loadId, done });
    this.files = files;
    const ids = pathLists?.map(({ id }) => id) ?? [];
    if (files.fullMatcher) this.showFullList(files, files.fullMatcher, ids);
    else if (!pathLists?.every(({ packed }) => packed !== undefined)) this.showBestPaths(bestPaths);
    if (!known && pathLists) this.buildFullMatcher(files, pathLists).catch(this.onError);
  }

  /** Shows the host's best matches until the full matcher has been built. */
  private showBestPaths(paths: readonly string[]): void {
    const { files } = this;
    // All the rows of an earlier snapshot are more useful than a few rows of this one.
    if (!files || files.fullMatcher || this.shown === 'allFiles') return;
    this.setMatcher(new Matcher(), 'bestPaths');
    this.matcher.table.add([...files.items, ...paths]);
    this.load = { loadId: files.loadId, done: false };
    this.scheduleMatch();
  }

  private async buildFullMatcher(files: FileSnapshot, pathLists: readonly PathListName[]): Promise<void> {
    const matcher = new Matcher();
    const hidden = new Set(files.items.map(({ id }) => id));
    matcher.table.add(files.items);
    for (const { id, packed } of pathLists) {
      const text = packed ?? (await this.fetchPathList(id));
      if (text === undefined && this.files === files) this.files = undefined;
      const paths = unpackPaths(text ?? '').filter((path) => !hidden.has(path));
      for (let from = 0; from < paths.length && this.files === files; from += SLICE_PATHS) {
        if (from > 0) await this.yieldToMessages();
        matcher.table.add(paths.slice(from, from + SLICE_PATHS));
      }
      if (this.files !== files) return;
    }
    files.fullMatcher = matcher;
    // The picker may have closed or changed its finder meanwhile. The matcher is then kept for the next picker.
    const ids = pathLists.map(({ id }) => id);
    if (files.loadId >= this.load.loadId) this.showFullList(files, matcher, ids);
  }

  /** Reads a list from the cache or the host. Returns undefined if the host has dropped the list since it named it. */
  private async fetchPathList(id: string): Promise<string | undefined> {
    const cached = await readCachedPathList(id);
    const text = cached && (await inflate(cached).catch(() => undefined));
    if (text !== undefined) return text;
    const bytes = await new Promise<Uint8Array | undefined>((resolve) => {
      const earlier = this.pendingPathLists.get(id);
      this.pendingPathLists.set(id, (answer) => {
        this.pendingPathLists.delete(id);
        earlier?.(answer);
        resolve(answer);
      });
      if (!earlier) this.send({ type: 'needPathList', id });
    });
    if (bytes) void cachePathList(id, bytes);
    return bytes && inflate(bytes);
  }

  private showFullList({ loadId, done }: FileSnapshot, matcher: Matcher, ids: string[]): void {
    if (matcher !== this.matcher) this.setMatcher(matcher, 'allFiles');
    this.load = { loadId, done };
    this.send({ type: 'pathListsTaken', ids });
    this.scheduleMatch();
  }

  private prepareMatcher(): void {
    const { matcher } = this;
    if (this.shown !== 'batches' && matcher.setExtraRows(this.extra.rows)) this.setMatcher(matcher, this.shown);
    matcher.setQuery(this.request.filter);
  }

  private setMatcher(matcher: Matcher, shown: Shown): void {
    this.matcher = matcher;
    this.places = new PlaceIndex(matcher);
    this.shown = shown;
    this.anchor = { id: '', row: -1, searched: 0 };
  }

  private scheduleMatch(): void {
    if (this.isMatchScheduled) return;
    this.isMatchScheduled = true;
    const match = (): void => {
      this.isMatchScheduled = false;
      this.prepareMatcher();
      if (this.matcher.advance(SLICE_ROWS)) this.send({ type: 'window', window: this.buildWindow() });
      else this.scheduleMatch();
    };
    this.yieldToMessages().then(match).catch(this.onError);
  }

  private buildWindow(): MatchWindow {
    const { matcher, request } = this;
    const { table, count, pattern } = matcher;
    const toMatch = (row: number): Match => ({ row: table.row(row), matched: findMatchedSpans(table, row, pattern) });
    const size = request.to - request.from;
    const from = Math.max(0, Math.min(request.from, count - size));
    // The outline sorts a few more rows than the window has, so asking for it first saves a second sort.
    this.places.outline(request.filter, from + size);
    const matches = matcher.slice(from, from + size).map(toMatch);
    const anchorRank = request.anchor === undefined ? undefined : this.findAnchorRank(request.anchor);
    const rank = anchorRank ?? Math.max(0, Math.min(request.cursor, count - 1));
    const [row] = anchorRank === undefined ? matcher.slice(rank, rank + 1) : [this.anchor.row];
    const current = row === undefined ? undefined : { ...toMatch(row), rank, isScattered: matcher.isScattered(row) };
    return {
      ...this.load,
      serial: request.serial,
      filter: request.filter,
      extraRowsFilter: this.extra.completeFor,
      total: table.count,
      count,
      from,
      matches,
      current,
      places: this.places.outline(request.filter, Math.max(from + size, rank + 1)),
    };
  }

  private findAnchorRank(id: string): number | undefined {
    const { table } = this.matcher;
    if (this.anchor.id !== id) this.anchor = { id, row: -1, searched: 0 };
    if (this.anchor.row < 0) this.anchor = { id, row: table.indexOf(id, this.anchor.searched), searched: table.count };
    const rank = this.matcher.rankOf(this.anchor.row);
    return rank < 0 ? undefined : rank;
  }
}

async function inflate(packed: string | Uint8Array): Promise<string> {
  if (typeof packed === 'string') return packed;
  const inflated = new Response(packed as BodyInit).body?.pipeThrough(new DecompressionStream('deflate-raw'));
  return new Response(inflated).text();
}
