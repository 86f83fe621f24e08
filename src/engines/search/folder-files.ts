import { setTimeout as pause } from 'node:timers/promises';
import { IGNORE_FILES, IgnoreRules } from './ignore-rules';
import type { Ripgrep, ScanOptions, SearchListener } from './ripgrep';

/** VS Code's watcher misses what `files.watcherExclude` hides, so a list of this age is scanned again. */
const MAX_LIST_AGE_MS = 20_000;
/** A first scan yields what it has found after this long, and again after each doubling of the wait. */
const FIRST_PARTIAL_LISTING_MS = 100;

/** Holds sorted paths, relative to their folder. They are `complete` unless a first scan is still adding to them. */
export interface Listing {
  paths: readonly string[];
  complete: boolean;
}

/** Saves one list for the next window. */
export interface ListStorage {
  read(): string[] | undefined;
  write(paths: readonly string[]): void;
}

interface Scan {
  found: string[];
  /** This is the value that `FolderFiles.changes` had when the scan began. */
  changes: number;
  waiters: number;
  abort: AbortController;
  ended: Promise<void>;
}

/**
 * Tracks the files of one folder under one set of scan options: the last list, whether it is up to date, and the scan
 * that renews it.
 */
export class FolderFiles {
  /** This stays the same array for as long as the files are the same. */
  paths: readonly string[] | undefined;
  private warning: string | undefined;
  /** Counts the changes on disk that may add or remove a file. */
  private changes = 0;
  private scanned = { changes: -1, at: 0 };
  private running: Scan | undefined;
  private rules: IgnoreRules;

  constructor(
    readonly scanOptions: ScanOptions,
    private readonly ripgrep: Ripgrep,
    private readonly storage?: ListStorage,
  ) {
    this.paths = storage?.read();
    this.rules = new IgnoreRules(scanOptions);
  }

  /**
   * Tells whether no change has been recorded since the last scan began. A list from an earlier window is not current.
   */
  get isCurrent(): boolean {
    return this.scanned.changes === this.changes;
  }

  /** Tells whether the list is current and also recent enough to be used without a scan. */
  get isTrusted(): boolean {
    return this.isCurrent && Date.now() - this.scanned.at < MAX_LIST_AGE_MS;
  }

  /**
   * Records that a file was created or deleted, or that an ignore file changed. Returns whether that may change the
   * list.
   */
  recordChange(path: string): boolean {
    const isIgnoreFile = IGNORE_FILES.includes(path.slice(path.lastIndexOf('/') + 1));
    // An ignore file matters even if it is ignored itself, unless its whole folder is.
    if (this.rules.isIgnored(isIgnoreFile ? path.slice(0, path.lastIndexOf('/') + 1) : path)) return false;
    this.rules = isIgnoreFile ? new IgnoreRules(this.scanOptions) : this.rules;
    this.changes++;
    return true;
  }

  /** Makes the next `listFiles` scan the folder, however new the list is. */
  expire(): void {
    this.scanned.at = 0;
    if (this.running) this.changes++;
  }

  /** Yields the cached files at once, and then the scanned ones if those differ. */
  async *stream(listener: SearchListener): AsyncGenerator<Listing> {
    const known = this.paths;
    if (known) yield { paths: known, complete: true };
    if (known && this.isCurrent) return this.repeatWarning(listener);
    const scanned = this.scan(listener);
    const scan = this.running;
    const isDone = scanned.then(() => true);
    for (let wait = FIRST_PARTIAL_LISTING_MS; !known && scan; wait *= 2) {
      if (await Promise.race([isDone, pause(wait, false, { ref: false })])) break;
      yield { paths: scan.found.toSorted(), complete: false };
    }
    await isDone;
    if (this.paths !== known) yield { paths: this.paths ?? [], complete: true };
  }

  /** Lists the current files. With `fresh`, the folder is scanned even if the list seems up to date. */
  async listFiles(listener: SearchListener, fresh = false): Promise<readonly string[]> {
    if (fresh) this.changes++;
    if (this.isTrusted) this.repeatWarning(listener);
    else await this.scan(listener);
    return this.paths ?? [];
  }

  /** Waits for a scan. Callers share one scan, which is stopped only if all of them have aborted. */
  private async scan({ signal, warn }: SearchListener): Promise<void> {
    signal?.throwIfAborted();
    if (this.running?.changes !== this.changes || this.running.abort.signal.aborted) this.running = this.startScan();
    const scan = this.running;
    scan.waiters++;
    let onAbort = (): void => {};
    const aborted = new Promise<never>((_, reject) => {
      onAbort = () => reject(signal?.reason);
    });
    signal?.addEventListener('abort', onAbort);
    try {
      await Promise.race([scan.ended, aborted]);
      this.repeatWarning({ warn });
    } finally {
      signal?.removeEventListener('abort', onAbort);
      if (--scan.waiters === 0) scan.abort.abort();
    }
  }

  private startScan(): Scan {
    const { changes } = this;
    const [found, abort, at]: [string[], AbortController, number] = [[], new AbortController(), Date.now()];
    let warning: string | undefined;
    const warn = (text: string): void => {
      warning = text;
    };
    const run = async (): Promise<void> => {
      for await (const paths of this.ripgrep.listFiles(this.scanOptions, { signal: abort.signal, warn }))
        for (const path of paths) found.push(path);
      if (changes < this.scanned.changes) return;
      this.warning = warning;
      // A missing folder has no watcher to report its return, so its list never counts as current.
      this.scanned = { changes: found.length === 0 && warning ? -1 : changes, at };
      // ripgrep's threads finish in any order, so the paths are sorted to make the list the same each time.
      this.replacePaths(found.sort());
    };
    const ended = run().finally(() => {
      if (this.running?.found === found) this.running = undefined;
    });
    return { found, changes, waiters: 0, abort, ended };
  }

  private replacePaths(paths: readonly string[]): void {
    const before = this.paths;
    if (before?.length === paths.length && before.every((path, at) => path === paths[at])) return;
    this.paths = paths;
    this.storage?.write(paths);
  }

  private repeatWarning({ warn }: SearchListener): void {
    if (this.warning) warn?.(this.warning);
  }
}
