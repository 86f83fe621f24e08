import { setTimeout as pause } from 'node:timers/promises';
import { IGNORE_FILES, IgnoreRules } from './ignore-rules';
import type { Ripgrep, ScanOptions, SearchListener } from './ripgrep';

/** The watcher misses what `files.watcherExclude` hides, so a list this old is checked again. */
const TRUST_MS = 20_000;
/** A first scan shows what it has after this long, and again each time that the wait has doubled. */
const FIRST_PARTIAL_MS = 100;

/** Sorted paths, relative to their folder. They are `complete` unless a first scan is still adding to them. */
export interface Listing {
  paths: readonly string[];
  complete: boolean;
}

/** Where one list is kept for the next window. */
export interface ListStorage {
  read(): string[] | undefined;
  write(paths: readonly string[]): void;
}

interface Scan {
  found: string[];
  /** The count of `changes` when it began. */
  changes: number;
  waiters: number;
  abort: AbortController;
  ended: Promise<void>;
}

/** The files that one walk finds: the last list, whether it still holds, and the scan that renews it. */
export class FolderFiles {
  /** The same array for as long as the files are the same. */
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
    private readonly keeper?: ListStorage,
  ) {
    this.paths = keeper?.read();
    this.rules = new IgnoreRules(scanOptions);
  }

  /** Whether no change has been noticed since the last scan began. A list from an earlier window is not current. */
  get isCurrent(): boolean {
    return this.scanned.changes === this.changes;
  }

  get isTrusted(): boolean {
    return this.isCurrent && Date.now() - this.scanned.at < TRUST_MS;
  }

  /** Takes note of a file that has come or gone, or an ignore file that has changed, and says whether that matters. */
  recordChange(path: string): boolean {
    const isIgnoreFile = IGNORE_FILES.includes(path.slice(path.lastIndexOf('/') + 1));
    // An ignore file matters even if it is ignored itself, unless its whole folder is.
    if (this.rules.isIgnored(isIgnoreFile ? path.slice(0, path.lastIndexOf('/') + 1) : path)) return false;
    this.rules = isIgnoreFile ? new IgnoreRules(this.scanOptions) : this.rules;
    this.changes++;
    return true;
  }

  /** The files as fast as they can be had: the known ones at once, and then the true ones if those differ. */
  async *stream(listener: SearchListener): AsyncGenerator<Listing> {
    const known = this.paths;
    if (known) yield { paths: known, complete: true };
    if (known && this.isCurrent) return this.repeatWarning(listener);
    const scanned = this.scan(listener);
    const scan = this.running;
    const isDone = scanned.then(() => true);
    for (let wait = FIRST_PARTIAL_MS; !known && scan; wait *= 2) {
      if (await Promise.race([isDone, pause(wait, false, { ref: false })])) break;
      yield { paths: scan.found.toSorted(), complete: false };
    }
    await isDone;
    if (this.paths !== known) yield { paths: this.paths ?? [], complete: true };
  }

  /** The files as they are now. With `fresh`, nothing is taken on trust. */
  async listFiles(listener: SearchListener, fresh = false): Promise<readonly string[]> {
    if (fresh) this.changes++;
    if (this.isTrusted) this.repeatWarning(listener);
    else await this.scan(listener);
    return this.paths ?? [];
  }

  /** Callers share a scan, which ends early only if all of them have given up. */
  private async scan({ signal, warn }: SearchListener): Promise<void> {
    signal?.throwIfAborted();
    if (this.running?.changes !== this.changes || this.running.abort.signal.aborted) this.running = this.startScan();
    const scan = this.running;
    scan.waiters++;
    let giveUp = (): void => {};
    const aborted = new Promise<never>((_, reject) => {
      giveUp = () => reject(signal?.reason);
    });
    signal?.addEventListener('abort', giveUp);
    try {
      await Promise.race([scan.ended, aborted]);
      this.repeatWarning({ warn });
    } finally {
      signal?.removeEventListener('abort', giveUp);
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
      // A folder that is missing has no watcher to say when it is back.
      this.scanned = { changes: found.length === 0 && warning ? -1 : changes, at };
      // ripgrep's threads finish in any order, and a list should read the same each time.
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
    this.keeper?.write(paths);
  }

  private repeatWarning({ warn }: SearchListener): void {
    if (this.warning) warn?.(this.warning);
  }
}
