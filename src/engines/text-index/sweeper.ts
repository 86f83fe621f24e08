import { IGNORE_FILES, IgnoreRules } from '../search/ignore-rules';
import type { Ripgrep, ScanOptions } from '../search/ripgrep';
import type { RemoteIndex } from './remote-index';

/**
 * While a picker stays open, files may change with no event. So a sweep is trusted for a time that grows with its cost,
 * and a small folder is swept for every search.
 */
const TRUSTED_MS_PER_FILE = 0.25;
const MAX_TRUSTED_MS = 20_000;
/** With more reported files than this, a sweep is the quicker check. */
const MAX_REPORTED_FILES = 5000;

/** Describes a finished sweep. */
export interface Sweep {
  number: number;
  scanOptions: ScanOptions;
  /** This is the JSON of `scanOptions`. */
  scan: string;
  files: number;
  bytes: number;
  /** This is what ripgrep could not list. */
  warning?: string;
  /** This is the value that `Sweeper.expiries` had when the sweep began. */
  expiries: number;
  endedAt: number;
}

/** Checks one folder's index against the disk, and knows whether the last check still holds. */
export class Sweeper {
  private last: Sweep | undefined;
  private running: Promise<void> | undefined;
  private count = 0;
  private expiries = 0;
  /** The watcher has reported these files. It reports late, so the last sweep may have seen their changes. */
  private readonly reported = new Set<string>();
  private ignoreRules: IgnoreRules | undefined;

  constructor(
    private readonly index: RemoteIndex,
    private readonly ripgrep: Ripgrep,
    private readonly onSweep: (sweep: Sweep) => void,
  ) {}

  /** Makes the next `check` wait for a sweep that begins after now. */
  expire(): void {
    this.expiries++;
  }

  /** Records that the watcher has reported a file or a folder. */
  recordChange(path: string): void {
    const isIgnoreFile = IGNORE_FILES.includes(path.slice(path.lastIndexOf('/') + 1));
    if (isIgnoreFile || this.reported.size >= MAX_REPORTED_FILES) this.expire();
    else if (!this.ignoreRules?.isIgnored(path)) this.reported.add(path);
  }

  /** Returns the last sweep if it needs no check, and is younger than this share of the time that it is trusted for. */
  findTrusted(scanOptions: ScanOptions, share = 1): Sweep | undefined {
    const { last } = this;
    if (!last || last.expiries < this.expiries || this.reported.size > 0 || !isFor(last, scanOptions)) return undefined;
    return isYoung(last, share) ? last : undefined;
  }

  /** Returns a sweep with these options that has seen every change that was known when this was called. */
  async check(scanOptions: ScanOptions): Promise<Sweep> {
    if (!this.running && this.last && !isYoung(this.last, 1)) this.expire();
    const { expiries } = this;
    const trusted = this.findTrusted(scanOptions);
    if (trusted) return trusted;
    const countBefore = this.count;
    let hasCheckedReports = false;
    for (;;) {
      while (this.running) await this.running;
      const { last } = this;
      if (!last || last.expiries < expiries || !isFor(last, scanOptions)) await this.run(() => this.sweep(scanOptions));
      else if (last.number > countBefore || hasCheckedReports || this.reported.size === 0) return last;
      else {
        await this.run(() => this.checkReports());
        hasCheckedReports = true;
      }
    }
  }

  /** Sweeps again before the last sweep is too old, so that the next search need not wait. */
  async renew(): Promise<void> {
    const { last } = this;
    if (last && !this.running && this.findTrusted(last.scanOptions) && !isYoung(last, 0.5))
      await this.run(() => this.sweep(last.scanOptions));
  }

  private run(work: () => Promise<void>): Promise<void> {
    this.running = work()
      .catch((error) => {
        this.last = undefined;
        throw error;
      })
      .finally(() => {
        this.running = undefined;
      });
    return this.running;
  }

  private async checkReports(): Promise<void> {
    const { last } = this;
    const paths = [...this.reported];
    this.reported.clear();
    this.last = undefined;
    if (await this.index.call('hasSeen', paths)) this.last = last;
  }

  private async sweep(scanOptions: ScanOptions): Promise<void> {
    const { index, expiries } = this;
    const number = ++this.count;
    const scan = JSON.stringify(scanOptions);
    // Only a sweep that renews a trusted one lets searches go on using that.
    if (!this.findTrusted(scanOptions)) this.last = undefined;
    this.reported.clear();
    this.ignoreRules = new IgnoreRules(scanOptions);
    let warning: string | undefined;
    const warn = (text: string): void => {
      warning = text;
    };
    // The worker loads the index while ripgrep starts on the list.
    const begun = index.call('beginSweep', scan);
    begun.catch(() => {});
    for await (const paths of this.ripgrep.listFiles(scanOptions, { signal: index.signal, warn }))
      await index.call('checkFiles', paths);
    await begun;
    const totals = await index.call('endSweep');
    this.last = { ...totals, number, scanOptions, scan, warning, expiries, endedAt: Date.now() };
    this.onSweep(this.last);
  }
}

function isFor(sweep: Sweep, scanOptions: ScanOptions): boolean {
  return sweep.scan === JSON.stringify(scanOptions);
}

/** The wall clock is used because it also runs while the machine sleeps. */
function isYoung({ files, endedAt }: Sweep, share: number): boolean {
  return Math.abs(Date.now() - endedAt) < share * Math.min(files * TRUSTED_MS_PER_FILE, MAX_TRUSTED_MS);
}
