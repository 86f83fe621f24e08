import { describeRegexError, InputError, type Where } from './input-error';

/** Compiles the user's regex without running it. */
export function regexOf(source: string, flags: string, where: Where): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new InputError(describeRegexError(error), where);
  }
}
