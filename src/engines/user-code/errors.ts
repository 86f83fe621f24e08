// This module words the errors of a custom finder for the finder's author.
import { basename } from 'node:path';
import { inspect } from 'node:util';
import { getErrorMessage } from '../../../shared/errors';
import { escapeRegex } from '../../../shared/regex';

/** A message shows at most this many characters of an invalid value. */
const MAX_VALUE_CHARS = 80;

/**
 * An error that names the finder that it comes from, as in `todo.finder.cjs:12: TypeError: …`, and keeps the stack of
 * its cause.
 */
export class FinderError extends Error {
  /** `origin` is the path of a finder's file, or the id of a finder that has none. */
  constructor(origin: string, cause: unknown) {
    const stack = cause instanceof Error ? (cause.stack ?? '') : '';
    const errorName = cause instanceof Error && cause.name !== 'Error' ? `${cause.name}: ` : '';
    const line = new RegExp(`${escapeRegex(origin)}:(\\d+)`).exec(stack)?.[1];
    // Node starts the stack of a syntax error with its location, which may be in a file that the finder requires.
    const [, file = origin, fileLine] = (cause instanceof SyntaxError && /^(.+):(\d+)\n/.exec(stack)) || [];
    const requiredFileNote = file === origin ? '' : ` (${basename(file)}:${fileLine})`;
    const [message] = getErrorMessage(cause).split('\nRequire stack:');
    super(`${basename(origin)}${line ? `:${line}` : ''}: ${errorName}${message}${requiredFileNote}`, { cause });
    this.stack = `${this.message}\nFrom ${origin}\n${stack}`;
  }
}

export function createValueError(name: string, expected: string, value: unknown): Error {
  const printed = inspect(value, { depth: 1, breakLength: Number.POSITIVE_INFINITY, maxArrayLength: 5 });
  return new Error(`${name} must be ${expected}, not ${printed.slice(0, MAX_VALUE_CHARS)}.`);
}
