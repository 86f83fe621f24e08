import { getErrorMessage } from '../../../../shared/errors';

/** The error for a bad regex quotes at most this many characters of it. */
const QUOTED_CHARACTERS = 200;

/** This says where in the user's input a mistake is. Lines and columns count from 1, as they are shown. */
export interface InputLocation {
  /** A setting or argument, such as `find[1]`. */
  key?: string;
  line?: number;
  column?: number;
}

/** This error is for a bad script, rule, pattern, replacement or argument. Its message starts with the location. */
export class InputError extends Error {
  constructor(
    readonly reason: string,
    readonly where: InputLocation,
  ) {
    const { key, line, column } = where;
    const place = [key && `"${key}"`, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
    super(`In ${place || 'the arguments'}: ${reason}`);
  }
}

/** JavaScript's message quotes the whole regex before it gives the cause, so a long one is cut in the middle. */
export function describeRegexError(error: unknown): string {
  const message = getErrorMessage(error);
  const cause = message.lastIndexOf(': ');
  return cause > QUOTED_CHARACTERS ? `${message.slice(0, QUOTED_CHARACTERS)}…${message.slice(cause)}` : message;
}
