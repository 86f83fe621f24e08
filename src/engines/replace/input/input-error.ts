import { getErrorMessage } from '../../../../shared/errors';

/** Characters of a bad regex that its error quotes. */
const QUOTED_CHARACTERS = 200;

/** Where in the user's input a fault lies. Lines and columns count from 1, as they are shown. */
export interface Where {
  /** A setting or argument, such as `find[1]`. */
  key?: string;
  line?: number;
  column?: number;
}

/** A bad script, rule, pattern, replacement or argument. The message starts with its place. */
export class InputError extends Error {
  constructor(
    readonly reason: string,
    readonly where: Where,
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
