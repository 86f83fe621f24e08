import { basename } from 'node:path';
import { formatCount } from '../../../../shared/format';
import { type CallOptions, TimeoutError, WorkerThread } from '../../../base/process/worker';
import { type Files, splitIntoBatches, toSourceFile } from '../parsing/file-batches';
import { countSkippedFile, type SkippedCounts } from '../parsing/skipped-files';
import type { Script } from './module-loader';
import type { FileResult } from './predicates';
import type { Calls, ScriptFile } from './script.worker';
import { LOAD_TIMEOUT_SECONDS, type ScriptSettings } from './settings';

export type { Script, ScriptSettings };

const BATCH_FILES = 256;
/** The worker replies this often, so the timeout for one reply is in effect a timeout for one file. */
const SLICE_MS = 50;
const HEAP_MB = 1024;
/** Node fires a timer at once if its delay is longer than this. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export interface ScriptBatch<F> {
  /** The files to list. A file with no hits matched as a whole. */
  files: ({ file: F } & FileResult)[];
  /**
   * The number of files that the script has tested so far. `skipped` counts those that it asked for but did not get.
   */
  tested: number;
  skipped: SkippedCounts;
}

/**
 * Runs a search script in a thread of its own, which ends with the run. The script has the user's rights, so this is
 * for trusted workspaces only. `listCandidates` need not filter the files, but must include `node_modules` if the
 * settings say so. A mistake in the script throws an error that starts with `name:line:`, and a slow script throws a
 * `TimeoutError`.
 */
export async function* runScript<F extends ScriptFile>(
  dist: string,
  script: Script,
  listCandidates: (settings: ScriptSettings) => Files<F> | Promise<Files<F>>,
  signal: AbortSignal,
): AsyncGenerator<ScriptBatch<F>> {
  const thread = new WorkerThread<Calls>(dist, 'script', { maxOldGenerationSizeMb: HEAP_MB });
  const withTimeout = (seconds: number): CallOptions => {
    const message = `${basename(script.path)} was stopped after ${formatCount(seconds, 'second')}`;
    return { signal, timeout: { ms: Math.min(seconds * 1000 + SLICE_MS, MAX_TIMER_MS), message } };
  };
  const stopThread = (): void => thread.dispose();
  signal.addEventListener('abort', stopThread);
  try {
    const source = { path: script.path, text: script.text };
    const settings = await thread
      .call('load', source, withTimeout(LOAD_TIMEOUT_SECONDS))
      .catch(addActivityToTimeout(() => 'loading'));
    const options = withTimeout(settings.matchTestingTimeoutInSeconds);
    await thread.call('prepare', undefined, options).catch(addActivityToTimeout(() => 'loading'));

    const current = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    let tested = 0;
    let skipped: SkippedCounts = {};
    for await (const pending of splitIntoBatches(await listCandidates(settings), BATCH_FILES)) {
      while (pending.length > 0) {
        const files = pending.map((file) => ({ ...toSourceFile(file), relativePath: file.relativePath }));
        const outcomes = await thread
          .call('test', { files, sliceMs: SLICE_MS, current }, options)
          .catch(addActivityToTimeout(() => `testing ${files[Atomics.load(current, 0)]?.relativePath}`));
        const listed: ScriptBatch<F>['files'] = [];
        for (const [index, file] of pending.splice(0, outcomes.length).entries()) {
          const outcome = outcomes[index];
          if (outcome === 'excluded') continue;
          if (typeof outcome === 'string') skipped = countSkippedFile(skipped, outcome);
          else tested++;
          if (typeof outcome === 'object') listed.push({ file, ...outcome });
        }
        yield { files: listed, tested, skipped };
      }
    }
  } finally {
    signal.removeEventListener('abort', stopThread);
    stopThread();
  }
}

/** Creates a rejection handler that rethrows, and adds to a timeout's message what the script was doing. */
function addActivityToTimeout(activity: () => string): (error: unknown) => never {
  return (error) => {
    throw error instanceof TimeoutError ? new TimeoutError(`${error.message} while ${activity()}.`) : error;
  };
}
