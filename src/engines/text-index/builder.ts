import { setTimeout as pause } from 'node:timers/promises';
import type { RemoteIndex } from './remote-index';

/** The worker reads files for this long at a time, which is how long a search may have to wait for it. */
const SLICE_MS = 20;
/** When all unread files are too new to read, the builder tries again after this long. */
const RETRY_MS = 50;
/** A long build is saved this often, so that the next window can carry it on. */
const SAVE_INTERVAL_MS = 60_000;

export interface BuilderHost {
  /** Resolves when no search needs the processor. */
  giveWay(): Promise<void>;
  onProgress(): void;
  onError(error: unknown): void;
}

/** Has the worker read a folder's unread files, a slice at a time, and save the index. */
export class Builder {
  /** Counts the files of the running build. Both are 0 when there is none. */
  progress = { total: 0, unread: 0 };
  private running: Promise<void> | undefined;
  private isRequested = false;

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
        await this.readFiles();
        await this.save();
      }
    } finally {
      this.running = undefined;
      this.report(0);
    }
  }

  private async readFiles(): Promise<void> {
    let savedAt = performance.now();
    for (;;) {
      await this.host.giveWay();
      this.isRequested = false;
      const { unread, mustWait } = await this.index.call('readFiles', SLICE_MS);
      this.report(unread);
      if (unread === 0) return;
      if (mustWait) await pause(RETRY_MS);
      if (performance.now() - savedAt < SAVE_INTERVAL_MS) continue;
      await this.save();
      savedAt = performance.now();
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
