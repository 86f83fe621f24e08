import { Matcher } from '../../shared/match/matcher';
import { findMatchedSpans } from '../../shared/match/positions';
import { unpackPaths } from '../../shared/path-list';
import type { PathListName } from '../../shared/protocol';
import type { Row } from '../../shared/row';
import type { Ask, FromMatcher, Shown, ToMatcher, View } from './messages';
import { keepList, readKeptList } from './path-list-cache';

/** Rows matched between two looks at the inbox, where a newer query may be waiting. */
const SLICE_ROWS = 100_000;
/** Paths laid out for matching between two looks at the inbox. */
const SLICE_PATHS = 5000;

/** The latest snapshot of a list of files, and the matcher of all its rows once that has been built. */
interface Files {
  /** The same for snapshots of the same rows. */
  key: string;
  items: Row[];
  whole?: Matcher;
  load: number;
  done: boolean;
}

/** What the matcher worker does: it holds the rows, and answers the page with a window on the ranked ones. */
export class MatchService {
  private matcher = new Matcher();
  private list = { load: -1, done: false };
  private ask: Ask = { serial: 0, filter: '', from: 0, to: 0, cursor: 0 };
  private anchor = { id: '', row: -1, searched: 0 };
  private scheduled = false;
  /** Batches are added in order, while asks go ahead of any that is being inflated. */
  private intake: Promise<void> = Promise.resolve();
  private files: Files | undefined;
  /** Whether `matcher` holds all the rows of some snapshot, which are better to look at than a few of a newer one. */
  private showsWholeList = false;
  private readonly wantedLists = new Map<string, (bytes: Uint8Array | undefined) => void>();

  /** `nextTurn` resolves once the messages that are waiting have been received. */
  constructor(
    private readonly send: (message: FromMatcher) => void,
    private readonly nextTurn: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  receive(message: ToMatcher): void {
    switch (message.type) {
      case 'rows': {
        const json = inflate(message.rows);
        this.inOrder(async () => this.addBatch(message, await json));
        break;
      }
      case 'snapshot':
        this.inOrder(() => this.takeSnapshot(message));
        break;
      case 'bestPaths':
        this.inOrder(() => this.showBestPaths(message.paths));
        break;
      case 'pathList':
        this.wantedLists.get(message.id)?.(message.bytes);
        break;
      case 'ask':
        this.ask = message.ask;
        this.schedule();
        break;
      case 'ids': {
        const { matcher } = this;
        matcher.setQuery(this.ask.filter);
        matcher.advance();
        this.send({ type: 'ids', ids: matcher.slice(0, matcher.count).map((row) => matcher.table.row(row).id) });
        break;
      }
      default:
        message satisfies never;
    }
  }

  private inOrder(work: () => void | Promise<void>): void {
    this.intake = this.intake.then(work).catch(this.onError);
  }

  private addBatch({ load, reset, done, keepOrder }: Extract<ToMatcher, { type: 'rows' }>, json: string): void {
    this.send({ type: 'taken' });
    if (reset) this.use(new Matcher(keepOrder), false);
    this.matcher.table.add(JSON.parse(json) as Row[]);
    this.list = { load, done };
    this.schedule();
  }

  private takeSnapshot({ items, pathLists, bestPaths, load, done }: Extract<ToMatcher, { type: 'snapshot' }>): void {
    this.send({ type: 'taken' });
    const key = JSON.stringify([items, pathLists?.map(({ id }) => id)]);
    const known = this.files?.key === key ? this.files : undefined;
    const files: Files = Object.assign(known ?? { key, items: JSON.parse(items) as Row[] }, { load, done });
    this.files = files;
    const ids = pathLists?.map(({ id }) => id) ?? [];
    if (files.whole) this.showWhole(files, files.whole, ids);
    else if (!pathLists?.every(({ packed }) => packed !== undefined)) this.showBestPaths(bestPaths);
    if (!known && pathLists) this.buildWhole(files, pathLists).catch(this.onError);
  }

  private showBestPaths(paths: readonly string[]): void {
    const { files } = this;
    if (!files || files.whole || this.showsWholeList) return;
    this.use(new Matcher(), false);
    this.matcher.table.add([...files.items, ...paths]);
    this.list = { load: files.load, done: false };
    this.schedule();
  }

  private async buildWhole(files: Files, pathLists: readonly PathListName[]): Promise<void> {
    const matcher = new Matcher();
    const hidden = new Set(files.items.map(({ id }) => id));
    matcher.table.add(files.items);
    for (const { id, packed } of pathLists) {
      const text = packed ?? (await this.fetchList(id));
      if (text === undefined && this.files === files) this.files = undefined;
      const paths = unpackPaths(text ?? '').filter((path) => !hidden.has(path));
      for (let from = 0; from < paths.length && this.files === files; from += SLICE_PATHS) {
        if (from > 0) await this.nextTurn();
        matcher.table.add(paths.slice(from, from + SLICE_PATHS));
      }
      if (this.files !== files) return;
    }
    files.whole = matcher;
    // The picker may have closed, or gone on to another finder, while this was built. The next one can still use it.
    const ids = pathLists.map(({ id }) => id);
    if (files.load >= this.list.load) this.showWhole(files, matcher, ids);
  }

  /** Undefined if the picker has moved on, so that the host no longer has the list. */
  private async fetchList(id: string): Promise<string | undefined> {
    const kept = await readKeptList(id);
    const text = kept && (await inflate(kept).catch(() => undefined));
    if (text !== undefined) return text;
    const bytes = await new Promise<Uint8Array | undefined>((resolve) => {
      const earlier = this.wantedLists.get(id);
      this.wantedLists.set(id, (answer) => {
        this.wantedLists.delete(id);
        earlier?.(answer);
        resolve(answer);
      });
      if (!earlier) this.send({ type: 'needPathList', id });
    });
    if (bytes) void keepList(id, bytes);
    return bytes && inflate(bytes);
  }

  private showWhole({ load, done }: Files, matcher: Matcher, ids: string[]): void {
    if (matcher !== this.matcher) this.use(matcher, true);
    this.list = { load, done };
    this.send({ type: 'pathListsTaken', ids });
    this.schedule();
  }

  private use(matcher: Matcher, isWholeList: boolean): void {
    this.matcher = matcher;
    this.showsWholeList = isWholeList;
    this.anchor = { id: '', row: -1, searched: 0 };
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    const match = (): void => {
      this.scheduled = false;
      this.matcher.setQuery(this.ask.filter);
      if (this.matcher.advance(SLICE_ROWS)) this.send({ type: 'view', view: this.view() });
      else this.schedule();
    };
    this.nextTurn().then(match).catch(this.onError);
  }

  private view(): View {
    const { matcher, ask } = this;
    const { table, count, pattern } = matcher;
    const show = (row: number): Shown => ({ row: table.row(row), matched: findMatchedSpans(table, row, pattern) });
    const size = ask.to - ask.from;
    const from = Math.max(0, Math.min(ask.from, count - size));
    const rows = matcher.slice(from, from + size).map(show);
    const anchored = ask.anchor === undefined ? undefined : this.rankOf(ask.anchor);
    const rank = anchored ?? Math.max(0, Math.min(ask.cursor, count - 1));
    const [row] = anchored === undefined ? matcher.slice(rank, rank + 1) : [this.anchor.row];
    const current = row === undefined ? undefined : { ...show(row), rank };
    return { ...this.list, serial: ask.serial, filter: ask.filter, total: table.count, count, from, rows, current };
  }

  private rankOf(id: string): number | undefined {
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
