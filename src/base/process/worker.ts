import { join } from 'node:path';
import { parentPort, type ResourceLimits, Worker } from 'node:worker_threads';
import { getErrorMessage } from '../../../shared/errors';

/** A worker offers jobs, each a function of one value that can be cloned between threads. */
type Jobs<T> = { [Name in keyof T]: (input: never) => unknown };
type Request = { job: string; input: unknown };
type Reply = { value: unknown } | { error: string; stack?: string };

export interface CallOptions {
  signal?: AbortSignal;
  /** The call fails with this message after this long. The time counts from when the worker is running. */
  timeout?: { ms: number; message: string };
}

/** Reports a call that ran past its timeout. */
export class TimeoutError extends Error {}

/**
 * Runs calls on a worker thread, one at a time and in order. The thread starts on the first call. An abort, a timeout
 * or a crash ends the thread, even in an endless loop, and the next call starts a new one.
 */
export class WorkerThread<T extends Jobs<T>> {
  private worker: Worker | undefined;
  private online: Promise<unknown> = Promise.resolve();
  private queue: Promise<unknown> = Promise.resolve();

  /** `name` is that of a `src/**\/<name>.worker.ts`, which the build writes to the `dist` folder. */
  constructor(
    private readonly dist: string,
    private readonly name: string,
    private readonly limits?: ResourceLimits,
  ) {}

  call<Name extends keyof T & string>(
    job: Name,
    input: Parameters<T[Name]>[0],
    options: CallOptions = {},
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    const result = this.queue.then(() => this.send({ job, input }, options));
    this.queue = result.catch(() => {});
    return result as Promise<Awaited<ReturnType<T[Name]>>>;
  }

  dispose(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private async send(request: Request, { signal, timeout }: CallOptions): Promise<unknown> {
    signal?.throwIfAborted();
    const worker = this.worker ?? this.start();
    const cleanups: (() => void)[] = [];
    try {
      return await new Promise((resolve, reject) => {
        const stop = (reason: unknown): void => {
          if (this.worker === worker) this.dispose();
          reject(reason);
        };
        const onMessage = (reply: Reply): void =>
          'value' in reply
            ? resolve(reply.value)
            : reject(Object.assign(new Error(reply.error), { stack: reply.stack }));
        const onError = (error: unknown): void =>
          stop(new Error(`The ${this.name} worker failed: ${getErrorMessage(error)}`));
        const onExit = (code: number): void => onError(`it exited with code ${code}.`);
        const onAbort = (): void => stop(signal?.reason);
        worker.on('message', onMessage).on('error', onError).on('exit', onExit);
        signal?.addEventListener('abort', onAbort);
        cleanups.push(() => {
          worker.off('message', onMessage).off('error', onError).off('exit', onExit);
          signal?.removeEventListener('abort', onAbort);
        });
        if (timeout) {
          let timer: NodeJS.Timeout | undefined;
          const timerStarted = this.online.then(() => {
            timer = setTimeout(() => stop(new TimeoutError(timeout.message)), timeout.ms);
          });
          cleanups.push(() => void timerStarted.then(() => clearTimeout(timer)));
        }
        worker.postMessage(request);
      });
    } finally {
      for (const cleanup of cleanups) cleanup();
    }
  }

  private start(): Worker {
    const worker = new Worker(join(this.dist, `${this.name}.worker.cjs`), { resourceLimits: this.limits });
    const clearWorker = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    this.online = new Promise((resolve) => worker.once('online', resolve));
    this.worker = worker.on('error', clearWorker).on('exit', clearWorker);
    return worker;
  }
}

/** Runs inside a worker, and answers the calls of a `WorkerThread` with these jobs. */
export function serveJobs<T extends Jobs<T>>(jobs: T): void {
  parentPort?.on('message', async ({ job, input }: Request) => {
    try {
      parentPort?.postMessage({ value: await jobs[job as keyof T](input as never) } satisfies Reply);
    } catch (error) {
      const stack = error instanceof Error ? error.stack : undefined;
      parentPort?.postMessage({ error: getErrorMessage(error), stack } satisfies Reply);
    }
  });
}
