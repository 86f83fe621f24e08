import { availableParallelism } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { WorkerThread } from '../../base/process/worker';
import type { RemoteIndex } from './remote-index';
import type { ReaderJobs } from './text-reader.worker';

const MAX_READERS = 2;
/** When all unread files are too new to read, the builder tries again after this long. */
const RETRY_MS = 50;
/** A long build is saved this often, so that the next window can carry it on. */
const SAVE_INTERVAL_MS = 60_000;

export interface BuilderHost {
  dist: string;
  /** Resolves when no search needs the processor. */
  giveWay(): Promise<void>;
  onProgress(): void;
  onError(error: unknown): void;
}

/** Passes a folder's unread files to the readers, a batch at a time, and has the index saved. */
export class Builder {
  /** Counts the files of the running build. Both are 0 when there is none. */
  progress = { total: 0, unread: 0 };
  private running: Promise<void> | undefined;
  private isRequested = false;
  private savedAt = 0;

  constructor(
    private readonly index: RemoteIndex,
    private readonly host: BuilderHost,
  ) {}

  /** Resolves when the files that the sweeps so far have found are read. */
  build(): Promise<void> {
    this.isRequested = true;
    this.running ??= this.run();
    return this.running;
  }

  private async run(): Promise<void> {
    try {
      while (this.isRequested) {
        this.isRequested = false;
        await this.readFiles();
        await this.save();
      }
    } finally {
      this.running = undefined;
      this.report(0);
    }
  }

  private async readFiles(): Promise<void> {
    const count = Math.min(MAX_READERS, availableParallelism());
    // A reader's thread starts only if it is given a batch.
    const readers = Array.from({ length: count }, () => new WorkerThread<ReaderJobs>(this.host.dist, 'text-reader'));
    this.savedAt = performance.now();
    const outcomes = await Promise.allSettled(
      readers.map((reader) => this.feed(reader).finally(() => reader.dispose())),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  private async feed(reader: WorkerThread<ReaderJobs>): Promise<void> {
    const { index } = this;
    for (;;) {
      await this.host.giveWay();
      const { files, left } = await index.call('takeUnread');
      this.report(left + files.length);
      if (files.length === 0 && left === 0) return;
      if (files.length === 0) await pause(RETRY_MS);
      else await index.call('addContents', files, await reader.call('read', { folder: index.folder, files }));
      if (performance.now() - this.savedAt < SAVE_INTERVAL_MS) continue;
      this.savedAt = performance.now();
      await this.save();
    }
  }

  /** An index that cannot be saved still serves this window, and the next build tries again. */
  private async save(): Promise<void> {
    await this.host.giveWay();
    await this.index.call('save', false).catch(this.host.onError);
  }

  private report(unread: number): void {
    this.progress = { total: unread > 0 ? Math.max(this.progress.total, unread) : 0, unread };
    this.host.onProgress();
  }
}
