import { Empty } from '../../contract/finder';
import { GitUnavailable } from '../../engines/git/run-git';

/** Rethrows an error, such that the picker shows why git is unavailable in place of the rows and not as a failure. */
export function rethrowUnavailableAsEmpty(error: unknown): never {
  throw error instanceof GitUnavailable ? new Empty(error.message) : error;
}
