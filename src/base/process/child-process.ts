import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { getErrorCode, getErrorMessage } from '../../../shared/errors';

/** At most about this much of a child process's error output is kept for a message. */
const MAX_STDERR_CHARACTERS = 16_384;

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Uint8Array;
  signal?: AbortSignal;
}

/** Reports a child process that could not start, was killed, or exited with a code other than 0. */
export class ProcessError extends Error {
  constructor(
    message: string,
    /**
     * This is the exit code, `missing` if there is no such program or folder, or `killed` if a signal ended the
     * process.
     */
    readonly outcome: number | 'missing' | 'killed',
    readonly stderr = '',
  ) {
    super(message);
  }
}

/**
 * Runs a program without a shell, and yields its output as it comes. The process is killed when the caller stops
 * reading or the signal aborts, and an abort throws the signal's reason. Any other end than exit code 0 throws a
 * `ProcessError`.
 */
export async function* streamProcess(
  program: string,
  args: readonly string[],
  options: RunOptions = {},
): AsyncGenerator<Buffer> {
  const { cwd, env, input, signal } = options;
  signal?.throwIfAborted();
  const name = basename(program);
  const child = spawn(program, args, { cwd, env: env && { ...process.env, ...env }, windowsHide: true });
  let stderr = '';
  const ended = new Promise<ProcessError | undefined>((resolve) => {
    child.on('error', (error) => {
      const outcome = getErrorCode(error) === 'ENOENT' ? 'missing' : 'killed';
      resolve(new ProcessError(`${name} could not be started: ${getErrorMessage(error)}`, outcome));
    });
    child.on('close', (code, exitSignal) => {
      if (code === 0) resolve(undefined);
      else if (code === null) resolve(new ProcessError(`${name} was ended by ${exitSignal}.`, 'killed', stderr));
      else resolve(new ProcessError(stderr.trim() || `${name} exited with code ${code}.`, code, stderr));
    });
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    if (stderr.length < MAX_STDERR_CHARACTERS) stderr += text;
  });
  // A process may exit without reading its input. The write error is ignored, because the exit code reports any
  // failure.
  child.stdin.on('error', () => {}).end(input);
  const kill = (): void => void child.kill();
  signal?.addEventListener('abort', kill);
  try {
    for await (const chunk of child.stdout) {
      signal?.throwIfAborted();
      yield chunk as Buffer;
    }
    const failure = await ended;
    signal?.throwIfAborted();
    if (failure) throw failure;
  } finally {
    signal?.removeEventListener('abort', kill);
    kill();
  }
}

/** Runs a program and returns all of its output, decoded as UTF-8. */
export async function readProcessOutput(
  program: string,
  args: readonly string[],
  options?: RunOptions,
): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of streamProcess(program, args, options)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

/** Splits UTF-8 output at an ASCII separator, and yields the whole records that each chunk completes. */
export async function* splitRecords(chunks: AsyncIterable<Buffer>, separator: string): AsyncGenerator<string[]> {
  let pending: Buffer[] = [];
  for await (const chunk of chunks) {
    const last = chunk.lastIndexOf(separator);
    if (last < 0) {
      pending.push(chunk);
      continue;
    }
    const whole = Buffer.concat([...pending, chunk.subarray(0, last)]);
    pending = [chunk.subarray(last + 1)];
    yield whole.toString().split(separator);
  }
  const rest = Buffer.concat(pending);
  if (rest.length > 0) yield [rest.toString()];
}
