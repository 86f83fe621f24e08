import { availableParallelism } from 'node:os';
import { WorkerThread } from '../../base/process/worker';
import { type Files, splitIntoBatches } from './parsing/file-batches';
import type { Calls, Input, Job, Output } from './syntax.worker';

const BATCH_FILES = 16;
const MAX_THREADS = 3;
/** V8 collects garbage sooner under low limits. With its defaults, indexing the Linux tree takes over a gigabyte. */
const HEAP_LIMITS = { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 12 };

const DEFAULT_LIMITS = {
  /** The number of threads for one search, which is also the most that are kept idle. */
  threads: MAX_THREADS,
  /** The time allowed for one batch. */
  timeoutMs: 10_000,
  /** How long an idle thread is kept. */
  idleMs: 30_000,
  /** WASM memory never shrinks, so a thread that holds more than this outside its heap is replaced. */
  recycleBytes: 192 * 2 ** 20,
};

export type Limits = typeof DEFAULT_LIMITS;

/** Some files and a job's output for them. A batch without output is one file, which hung or crashed the parser. */
export interface Batch<J extends Job, F> {
  files: F[];
  output?: Output<J>;
}

/**
 * A pool of threads that run the jobs of `syntax.worker.ts`. It starts no thread until it is first used. Searches share
 * idle threads but never wait for a busy one, so building the index cannot hold up a search that someone is typing.
 *
 * A limiter such as `p-limit` does not fit here, because it queues every task that it is given. This pool takes the
 * next batch from a stream only as its caller reads results, and yields them in the order in which they finish.
 */
export class Syntax {
  private readonly limits: Limits;
  private readonly idle = new Map<WorkerThread<Calls>, NodeJS.Timeout>();
  private readonly lifetime = new AbortController();

  constructor(
    private readonly dist: string,
    limits: Partial<Limits> = {},
  ) {
    this.limits = { ...DEFAULT_LIMITS, threads: Math.min(MAX_THREADS, availableParallelism()), ...limits };
  }

  /**
   * Runs a job over files, and yields batches in the order in which they finish. `createInput` makes the job's input
   * for one batch. An error that the job throws ends the whole run. So does an abort, or a caller that stops reading,
   * and the busy threads are then terminated.
   */
  async *runOnFiles<J extends Job, F>(
    job: J,
    files: Files<F>,
    createInput: (files: F[]) => Input<J>,
    signal: AbortSignal,
  ): AsyncGenerator<Batch<J, F>> {
    const stop = new AbortController();
    const abort = (): void => stop.abort(signal.reason ?? this.lifetime.signal.reason);
    const causes = [signal, this.lifetime.signal];
    for (const cause of causes) cause.throwIfAborted();
    for (const cause of causes) cause.addEventListener('abort', abort);

    const batches = splitIntoBatches(files, BATCH_FILES);
    const lanes = new Map<number, Promise<{ lane: number; done?: Batch<J, F>[] }>>();
    const startNextBatch = (lane: number): void => {
      const next = batches.next().then(async ({ value }) => ({
        lane,
        done: value && (await this.runBatch(job, value, createInput, stop.signal)),
      }));
      // The batch may fail while the caller is busy with another. The race below reports that, so it is not unhandled.
      next.catch(() => {});
      lanes.set(lane, next);
    };
    try {
      for (let lane = 0; lane < this.limits.threads; lane++) startNextBatch(lane);
      while (lanes.size > 0) {
        const { lane, done } = await Promise.race(lanes.values());
        stop.signal.throwIfAborted();
        lanes.delete(lane);
        if (!done) continue;
        startNextBatch(lane);
        yield* done;
      }
    } finally {
      for (const cause of causes) cause.removeEventListener('abort', abort);
      stop.abort();
      batches.return(undefined).catch(() => {});
    }
  }

  /** Runs a job on one input, which is not split into batches. */
  async runOnce<J extends Job>(job: J, input: Input<J>, signal: AbortSignal): Promise<Output<J>> {
    for await (const { output } of this.runOnFiles(job, [input], () => input, signal)) if (output) return output;
    throw new Error('The parser crashed or timed out.');
  }

  dispose(): void {
    this.lifetime.abort();
    for (const thread of this.idle.keys()) this.takeIdleThread(thread).dispose();
  }

  /** Runs a job on a batch. If the batch hangs or crashes the parser, the job is run again on each file alone. */
  private async runBatch<J extends Job, F>(
    job: J,
    files: F[],
    createInput: (files: F[]) => Input<J>,
    signal: AbortSignal,
  ): Promise<Batch<J, F>[]> {
    const output = await this.runOnThread(job, createInput(files), signal);
    if (output !== undefined || files.length === 1) return [{ files, output }];
    const singles: Batch<J, F>[] = [];
    for (const file of files) singles.push(...(await this.runBatch(job, [file], createInput, signal)));
    return singles;
  }

  /** Runs a job on an idle or a new thread. Returns undefined if the thread crashed or timed out. */
  private async runOnThread<J extends Job>(
    job: J,
    input: Input<J>,
    signal: AbortSignal,
  ): Promise<Output<J> | undefined> {
    signal.throwIfAborted();
    const [idleThread] = this.idle.keys();
    const thread = idleThread ? this.takeIdleThread(idleThread) : await this.startThread(signal);
    const timeout = { ms: this.limits.timeoutMs, message: 'The parser timed out.' };
    const reply = await thread.call('run', { job, input }, { signal, timeout }).catch(() => undefined);
    if (reply && 'output' in reply && reply.externalBytes <= this.limits.recycleBytes) this.releaseThread(thread);
    else thread.dispose();
    signal.throwIfAborted();
    if (reply && 'error' in reply) throw new Error(reply.error);
    return reply?.output as Output<J> | undefined;
  }

  /** Starts a thread and waits for its first reply, so that a worker which cannot start is not blamed on a file. */
  private async startThread(signal: AbortSignal): Promise<WorkerThread<Calls>> {
    const thread = new WorkerThread<Calls>(this.dist, 'syntax', HEAP_LIMITS);
    await thread.call('ping', undefined, { signal });
    return thread;
  }

  private releaseThread(thread: WorkerThread<Calls>): void {
    if (this.lifetime.signal.aborted || this.idle.size >= this.limits.threads) thread.dispose();
    else this.idle.set(thread, setTimeout(() => this.takeIdleThread(thread).dispose(), this.limits.idleMs).unref());
  }

  private takeIdleThread(thread: WorkerThread<Calls>): WorkerThread<Calls> {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
    return thread;
  }
}
