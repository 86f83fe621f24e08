import { basename } from 'node:path';
import { formatCount } from '../../../../shared/format';
import { type CallOptions, TimeoutError, WorkerThread } from '../../../base/process/worker';
import { batchesOf, type Files, sourceOf } from '../parsing/file-batches';
import { type Skipped, withSkip } from '../parsing/skipped-files';
import type { Script } from './module-loader';
import type { Finding } from './predicates';
import type { Calls, ScriptFile } from './script.worker';
import { LOAD_SECONDS, type Settings } from './settings';

export type { Script, ScriptFile, Settings };

const BATCH_FILES = 256;
/** The worker reports this often, so a timeout for one report is a timeout for one file. */
const SLICE_MS = 50;
const HEAP_MB = 1024;
/** A longer delay makes a timer fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export interface ScriptBatch<F> {
  /** The files to list. One with no hits matched as a whole. */
  files: ({ file: F } & Finding)[];
  /** In the whole run so far: files that the script was shown, and those that it wanted but was not. */
  tested: number;
  skipped: Skipped;
}

/**
 * Runs a search script in a thread of its own, which ends with the run. The script has the user's rights, so this is for
 * trusted workspaces only. `list` gives the candidates; it need not filter them, but must let `node_modules` through if
 * the settings say so. A script's mistake throws an error that starts with `name:line:`, a slow one a `TimeoutError`.
 */
export async function* runScript<F extends ScriptFile>(
  dist: string,
  script: Script,
  list: (settings: Settings) => Files<F> | Promise<Files<F>>,
  signal: AbortSignal,
): AsyncGenerator<ScriptBatch<F>> {
  const thread = new WorkerThread<Calls>(dist, 'script', { maxOldGenerationSizeMb: HEAP_MB });
  const allow = (seconds: number): CallOptions => {
    const message = `${basename(script.path)} was stopped after ${formatCount(seconds, 'second')}`;
    return { signal, timeout: { ms: Math.min(seconds * 1000 + SLICE_MS, MAX_TIMER_MS), message } };
  };
  const end = (): void => thread.dispose();
  signal.addEventListener('abort', end);
  try {
    const source = { path: script.path, text: script.text };
    const settings = await thread.call('load', source, allow(LOAD_SECONDS)).catch(during(() => 'loading'));
    const options = allow(settings.matchTestingTimeoutInSeconds);
    await thread.call('prepare', undefined, options).catch(during(() => 'loading'));

    const current = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    let tested = 0;
    let skipped: Skipped = {};
    for await (const pending of batchesOf(await list(settings), BATCH_FILES)) {
      while (pending.length > 0) {
        const files = pending.map((file) => ({ ...sourceOf(file), relativePath: file.relativePath }));
        const outcomes = await thread
          .call('test', { files, sliceMs: SLICE_MS, current }, options)
          .catch(during(() => `testing ${files[Atomics.load(current, 0)]?.relativePath}`));
        const listed: ScriptBatch<F>['files'] = [];
        for (const [at, file] of pending.splice(0, outcomes.length).entries()) {
          const outcome = outcomes[at];
          if (outcome === 'excluded') continue;
          if (typeof outcome === 'string') skipped = withSkip(skipped, outcome);
          else tested++;
          if (typeof outcome === 'object') listed.push({ file, ...outcome });
        }
        yield { files: listed, tested, skipped };
      }
    }
  } finally {
    signal.removeEventListener('abort', end);
    end();
  }
}

/** Rethrows, and adds to a timeout what the script was doing. */
function during(activity: () => string): (error: unknown) => never {
  return (error) => {
    throw error instanceof TimeoutError ? new TimeoutError(`${error.message} while ${activity()}.`) : error;
  };
}
