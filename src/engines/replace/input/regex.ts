import { describeRegexError, InputError, type InputLocation } from './input-error';

/** Compiles the user's regex without running it. */
export function compileRegex(source: string, flags: string, where: InputLocation): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new InputError(describeRegexError(error), where);
  }
}
