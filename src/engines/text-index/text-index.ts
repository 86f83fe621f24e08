import { existsSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { WorkerThread } from '../../base/process/worker';
import { getFallbackEncoding } from '../../base/text/encoding';
import { isAllUtf8 } from '../search/encoding-survey';
import { toRipgrepEncoding } from '../search/grep';
import type { TextQuery } from '../search/query';
import type { Ripgrep, ScanOptions, SearchListener } from '../search/ripgrep';
import type { FolderTarget, Narrowed, SearchIndex } from '../search/search-index';
import { Builder, type BuilderHost } from './builder';
import { getIndexPath, markIndexUsed, removeUnusedIndexes } from './index-file';
import { type IndexJobs, RemoteIndex } from './remote-index';
import { type Sweep, Sweeper } from './sweeper';

/** A folder has shown itself slow once a search of it has taken this long. */
const SLOW_SEARCH_MS = 250;
/** In a folder with fewer files and bytes than this, a slow search only shows that the machine was busy. */
const MIN_FILES = 5000;
const MIN_BYTES = 100e6;
/** A folder that proved too small is not considered again for this long. */
const RECONSIDER_MS = 600_000;
/** A search of up to this many named files is quicker than a sweep. */
const FEW_NAMED_FILES = 200;
/** The shortest gram has this many characters. */
const MIN_QUERY_CHARACTERS = 3;
/** Background work waits until no search has run for this long, but it never waits longer than the maximum. */
const QUIET_MS = 300;
const MAX_GIVE_WAY_MS = 10_000;
/** A build of fewer files than this is over too soon to show its progress. */
const MIN_FILES_FOR_PROGRESS = 1000;

export interface TextIndexOptions {
  dist: string;
  storageFolder: string;
  ripgrep: Ripgrep;
  /** Tells whether a folder may have an index. */
  isAllowed(folder: string): boolean;
  /** Reports a failure of the index, after which searches go on without it. */
  onError(error: unknown): void;
}

interface IndexedFolder {
  index: RemoteIndex;
  sweeper: Sweeper;
  builder: Builder;
  /** This is true from a slow search until a sweep has shown the folder's size. */
  isOnTrial: boolean;
}

/** Keeps an index of each folder that is slow to search, and tells searches which files they need not read. */
export class TextIndex implements SearchIndex {
  private readonly worker: WorkerThread<IndexJobs>;
  private readonly folders = new Map<string, IndexedFolder>();
  private readonly provedSmallAt = new Map<string, number>();
  private readonly progressListeners = new Set<() => void>();
  private runningSearches = 0;
  private lastSearchAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly options: TextIndexOptions) {
    this.worker = new WorkerThread(options.dist, 'text-index');
  }

  expire(): void {
    for (const { sweeper } of this.folders.values()) sweeper.expire();
  }

  prepare(scanOptions: ScanOptions): void {
    const folder = this.findFolder(scanOptions);
    folder?.sweeper.check(scanOptions).catch((error) => this.reportFailure(folder, error));
  }

  async narrow(
    { scanOptions, files: named }: FolderTarget,
    query: TextQuery,
    { signal, warn }: SearchListener,
  ): Promise<Narrowed | undefined> {
    const folder = this.findFolder(scanOptions);
    if (!folder || query.text.length < MIN_QUERY_CHARACTERS) return undefined;
    const { index, sweeper } = folder;
    const isUtf8 = !toRipgrepEncoding(scanOptions.encoding);
    const request = { query, named, isUtf8, suspectsUtf8: !isAllUtf8(scanOptions) };
    try {
      let sweep = sweeper.findTrusted(scanOptions);
      if (!sweep && named && named.length <= FEW_NAMED_FILES) return undefined;
      // A search that the index cannot help must not wait for a sweep as well.
      if (!sweep && !(await index.call('isWorthSifting', request))) return undefined;
      sweep ??= await sweeper.check(scanOptions);
      if (signal?.aborted) return undefined;
      const narrowed = await index.call('sift', sweep.scan, request);
      if (narrowed && !named && sweep.warning) warn?.(sweep.warning);
      return narrowed;
    } catch (error) {
      sweeper.expire();
      this.reportFailure(folder, error);
      return undefined;
    }
  }

  beginSearch(scanOptions: ScanOptions): () => void {
    const start = performance.now();
    this.runningSearches++;
    return () => {
      this.runningSearches--;
      this.lastSearchAt = performance.now();
      void this.followSearch(scanOptions, this.lastSearchAt - start >= SLOW_SEARCH_MS);
    };
  }

  /** Indexes a folder whether or not it is slow, and resolves when its index is up to date and saved. */
  async build(scanOptions: ScanOptions): Promise<void> {
    if (!this.canIndex(scanOptions)) return;
    const folder = this.folders.get(scanOptions.folder) ?? this.addFolder(scanOptions.folder, false);
    folder.isOnTrial = false;
    folder.sweeper.expire();
    await folder.sweeper.check(scanOptions);
    await folder.builder.build();
    await folder.index.call('save', true);
  }

  /** Records that the watcher has reported a path, which is relative to its folder. */
  recordChange(folder: string, path: string): void {
    this.folders.get(folder)?.sweeper.recordChange(path);
  }

  /** Reports how far a long build is, from 0 to 1, and undefined when there is none, until the signal aborts. */
  watchProgress(signal: AbortSignal, listener: (fraction: number | undefined) => void): void {
    if (signal.aborted) return;
    const report = (): void => {
      const builds = [...this.folders.values()].map(({ builder }) => builder.progress);
      const total = builds.reduce((sum, build) => sum + build.total, 0);
      const unread = builds.reduce((sum, build) => sum + build.unread, 0);
      listener(total < MIN_FILES_FOR_PROGRESS ? undefined : 1 - unread / total);
    };
    this.progressListeners.add(report);
    signal.addEventListener('abort', () => this.progressListeners.delete(report));
    report();
  }

  /** Removes the stored indexes that no window has used for a long time. */
  removeUnused(): Promise<void> {
    return removeUnusedIndexes(this.options.storageFolder);
  }

  /** Frees the indexes of the folders that may no longer have one. */
  closeDisallowed(): void {
    for (const folder of this.folders.values()) if (!this.options.isAllowed(folder.index.folder)) this.close(folder);
  }

  dispose(): void {
    for (const folder of this.folders.values()) this.close(folder);
  }

  /** A folder that is read as UTF-16 gets no index, as not even ASCII has its usual bytes there. */
  private canIndex({ folder, encoding }: ScanOptions): boolean {
    return !getFallbackEncoding(encoding).startsWith('utf16') && this.options.isAllowed(folder);
  }

  /** Returns a folder's index, if it has one in this window or on disk. */
  private findFolder(scanOptions: ScanOptions): IndexedFolder | undefined {
    if (!this.canIndex(scanOptions)) return undefined;
    const { folder } = scanOptions;
    const isStored = (): boolean => existsSync(getIndexPath(this.options.storageFolder, folder));
    return this.folders.get(folder) ?? (isStored() ? this.addFolder(folder, false) : undefined);
  }

  private addFolder(path: string, isOnTrial: boolean): IndexedFolder {
    const { worker, options } = this;
    const index = new RemoteIndex(worker, path, getIndexPath(options.storageFolder, path));
    const host: BuilderHost = {
      dist: options.dist,
      giveWay: () => this.giveWay(),
      onProgress: () => this.progressListeners.forEach((listener) => void listener()),
      onError: (error) => this.reportFailure(folder, error),
    };
    const sweeper = new Sweeper(index, options.ripgrep, (sweep) => this.followSweep(folder, sweep));
    const folder: IndexedFolder = { index, sweeper, builder: new Builder(index, host), isOnTrial };
    this.folders.set(path, folder);
    return folder;
  }

  /** Starts the background work that a search calls for: a first index, or a sweep for the next search. */
  private async followSearch(scanOptions: ScanOptions, wasSlow: boolean): Promise<void> {
    const known = this.findFolder(scanOptions);
    const provedSmallAt = this.provedSmallAt.get(scanOptions.folder) ?? Number.NEGATIVE_INFINITY;
    const isCandidate = wasSlow && performance.now() - provedSmallAt > RECONSIDER_MS && this.canIndex(scanOptions);
    const folder = known ?? (isCandidate ? this.addFolder(scanOptions.folder, true) : undefined);
    if (!folder) return;
    await this.giveWay();
    const work = wasSlow ? folder.sweeper.check(scanOptions) : folder.sweeper.renew();
    await work.catch((error) => this.reportFailure(folder, error));
  }

  private followSweep(folder: IndexedFolder, { files, bytes }: Sweep): void {
    if (folder.isOnTrial && files < MIN_FILES && bytes < MIN_BYTES) {
      this.provedSmallAt.set(folder.index.folder, performance.now());
      this.close(folder);
      return;
    }
    folder.isOnTrial = false;
    void markIndexUsed(folder.index.indexPath);
    folder.builder.build().catch((error) => this.reportFailure(folder, error));
  }

  private async giveWay(): Promise<void> {
    const end = performance.now() + MAX_GIVE_WAY_MS;
    const isBusy = (): boolean => this.runningSearches > 0 || performance.now() - this.lastSearchAt < QUIET_MS;
    while (isBusy() && performance.now() < end) await pause(QUIET_MS / 3);
  }

  private close({ index }: IndexedFolder): void {
    if (index.signal.aborted) return;
    this.folders.delete(index.folder);
    void index.close().then(() => this.folders.size === 0 && this.worker.dispose());
  }

  private reportFailure({ index }: IndexedFolder, error: unknown): void {
    if (!index.signal.aborted) this.options.onError(error);
  }
}
