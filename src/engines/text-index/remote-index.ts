import type { WorkerThread } from '../../base/process/worker';
import type { FolderIndex } from './folder-index';

type Method = keyof FolderIndex;

export interface IndexJobs {
  /** Calls a method of a folder's index, which is loaded first if need be. */
  call(input: { folder: string; indexPath: string; method: Method; args: unknown[] }): unknown;
  close(folder: string): void;
}

/** Stands in the extension host for a folder's index, which is in the worker. */
export class RemoteIndex {
  private readonly abort = new AbortController();
  /** This aborts when the index is closed. */
  readonly signal = this.abort.signal;

  constructor(
    private readonly worker: WorkerThread<IndexJobs>,
    readonly folder: string,
    readonly indexPath: string,
  ) {}

  async call<M extends Method>(method: M, ...args: Parameters<FolderIndex[M]>): Promise<ReturnType<FolderIndex[M]>> {
    const { folder, indexPath } = this;
    this.signal.throwIfAborted();
    return (await this.worker.call('call', { folder, indexPath, method, args })) as ReturnType<FolderIndex[M]>;
  }

  /** Refuses further calls, and resolves when the worker has answered the earlier ones and freed the index. */
  async close(): Promise<void> {
    this.abort.abort(new Error('The text index was closed.'));
    await this.worker.call('close', this.folder).catch(() => {});
  }
}
