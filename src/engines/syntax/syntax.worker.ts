import { getErrorMessage } from '../../../shared/errors';
import { serveJobs } from '../../base/process/worker';
import { functionsJob } from './functions/job';
import { importsJob } from './imports/job';
import { withinJob } from './regions/job';
import { checkPatternJob, structuralJob } from './structural/job';

const jobs = {
  functions: functionsJob,
  within: withinJob,
  structural: structuralJob,
  checkPattern: checkPatternJob,
  imports: importsJob,
};

export type Job = keyof typeof jobs;
export type Input<J extends Job> = Parameters<(typeof jobs)[J]>[1];
export type Output<J extends Job> = Awaited<ReturnType<(typeof jobs)[J]>>;

/** A job's own error is a reply. A call fails only if the parser broke, which leaves this thread unfit for use. */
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

/** A trap in WASM, a stack or heap that ran out, or a grammar calling a C function that the runtime lacks. */
function isCrash(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.name === 'RuntimeError' || error instanceof RangeError || /wasm-function/.test(error.stack ?? '');
}
