// What goes wrong in a finder, in words for its author.
import { basename } from 'node:path';
import { inspect } from 'node:util';
import { getErrorMessage } from '../../../shared/errors';
import { formatCount } from '../../../shared/format';
import { escapeRegex } from '../../../shared/regex';

/** How much of a wrong value a message shows. */
const SHOWN_CHARS = 80;
/** A timer set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** An error that names where it is from, as `todo.finder.cjs:12: TypeError: …`, and keeps the stack of its cause. */
export class Fault extends Error {
  /** `origin` is the path of a finder's file, or the id of a finder that has none. */
  constructor(origin: string, cause: unknown) {
    const stack = cause instanceof Error ? (cause.stack ?? '') : '';
    const kind = cause instanceof Error && cause.name !== 'Error' ? `${cause.name}: ` : '';
    const line = new RegExp(`${escapeRegex(origin)}:(\\d+)`).exec(stack)?.[1];
    // The stack of a syntax error starts with its place, which may be in a helper.
    const [, file = origin, fileLine] = (cause instanceof SyntaxError && /^(.+):(\d+)\n/.exec(stack)) || [];
    const helper = file === origin ? '' : ` (${basename(file)}:${fileLine})`;
    const [message] = getErrorMessage(cause).split('\nRequire stack:');
    super(`${basename(origin)}${line ? `:${line}` : ''}: ${kind}${message}${helper}`, { cause });
    this.stack = `${this.message}\nFrom ${origin}\n${stack}`;
  }
}

export function wrong(name: string, wanted: string, value: unknown): Error {
  const shown = inspect(value, { depth: 1, breakLength: Number.POSITIVE_INFINITY, maxArrayLength: 5 });
  return new Error(`${name} must be ${wanted}, not ${shown.slice(0, SHOWN_CHARS)}.`);
}

/** Rejects if the work has not settled in time, or once nobody waits for it. */
export function inTime<T>(what: string, work: T, seconds: number, signal?: AbortSignal): Promise<Awaited<T>> {
  return new Promise((resolve, reject) => {
    const tidy = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
    };
    const giveUp = (): void => {
      tidy();
      reject(signal?.reason ?? new Error(`${what} timed out after ${formatCount(seconds, 'second')}.`));
    };
    const timer = setTimeout(giveUp, Math.min(seconds * 1000, LONGEST_TIMER_MS));
    signal?.addEventListener('abort', giveUp);
    Promise.resolve(work).then(resolve, reject).finally(tidy);
  });
}
