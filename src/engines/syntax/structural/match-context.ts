import { formatNumber } from '../../../../shared/format';

/** The most attempts at making repeated captures agree in one file. All other matching takes polynomial time. */
const MAX_ATTEMPTS = 1_000_000;

/** An error that ends the search of one file only. Any other error may have broken the parser, and ends the job. */
export class FileSearchError extends Error {}

/** The state that matching one file needs besides the pattern. */
export interface MatchContext {
  /** Returns the text in lower case if the search ignores case. Offsets into the text stay valid. */
  foldCase(text: string): string;
  /** Counts one attempt at a repeated capture, and throws if there have been too many. */
  countAttempt(): void;
}

export function createMatchContext(caseSensitive: boolean): MatchContext {
  let attempts = 0;
  return {
    foldCase: createCaseFolder(caseSensitive),
    countAttempt() {
      if (++attempts > MAX_ATTEMPTS)
        throw new FileSearchError(`Gave up after ${formatNumber(MAX_ATTEMPTS)} tries at repeated captures.`);
    },
  };
}

export function createCaseFolder(caseSensitive: boolean): MatchContext['foldCase'] {
  // Two characters are left alone. A dotted I is longer in lower case, which would shift offsets. A Kelvin sign would
  // become a "k", which `findRequiredWords` would then wrongly require of a file.
  return (text) => (caseSensitive ? text : text.replace(/[^\u0130\u212a]+/g, (run) => run.toLowerCase()));
}
