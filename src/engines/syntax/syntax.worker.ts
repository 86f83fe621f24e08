import { getErrorMessage } from '../../../shared/errors';
import { serveJobs } from '../../base/process/worker';
import { functionsJob } from './functions/job';
import { outlineJob } from './functions/outline-job';
import { importsJob } from './imports/job';
import { regionsJob } from './regions/job';
import { checkPatternJob, structuralJob } from './structural/job';

const jobs = {
  functions: functionsJob,
  outline: outlineJob,
  regions: regionsJob,
  structural: structuralJob,
  checkPattern: checkPatternJob,
  imports: importsJob,
};

export type Job = keyof typeof jobs;
export type Input<J extends Job> = Parameters<(typeof jobs)[J]>[1];
export type Output<J extends Job> = Awaited<ReturnType<(typeof jobs)[J]>>;

/**
 * An error that a job throws is sent as a reply. The call itself fails only if the parser crashed, after which this
 * thread must not be used.
 */
type Reply = { output: unknown; externalBytes: number } | { error: string };

const calls = {
  ping: (): void => {},
  async run({ job, input }: { job: Job; input: unknown }): Promise<Reply> {
    try {
      const output = await jobs[job](__dirname, input as never);
      return { output, externalBytes: process.memoryUsage().external };
    } catch (error) {
      if (isCrash(error)) throw error;
      return { error: getErrorMessage(error) };
    }
  },
};

export type Calls = typeof calls;

serveJobs(calls);

/** Recognises a trap in WASM, an exhausted stack or heap, and a grammar that calls a C function the runtime lacks. */
function isCrash(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.name === 'RuntimeError' || error instanceof RangeError || /wasm-function/.test(error.stack ?? '');
}
