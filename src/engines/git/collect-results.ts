import pLimit from 'p-limit';
import { getErrorMessage } from '../../../shared/errors';

/** At most this many reads run at once, because a workspace may have a hundred submodules. */
const MAX_CONCURRENT_READS = 8;

export interface CollectOptions {
  signal?: AbortSignal;
  /** Shows a failure to the user beside the results. */
  note?(text: string): void;
}

/**
 * Calls `read` for each input, such as a folder or a repository, and joins the results in the order of the inputs.
 * The first failure is thrown if there are no results, and is otherwise only passed to `note`.
 */
export async function collectResults<Input, Result>(
  inputs: readonly Input[],
  read: (input: Input) => Promise<readonly Result[]>,
  { signal, note }: CollectOptions,
): Promise<Result[]> {
  const limit = pLimit(MAX_CONCURRENT_READS);
  const readUnlessAborted = (input: Input): Promise<readonly Result[]> => {
    signal?.throwIfAborted();
    return read(input);
  };
  const outcomes = await Promise.allSettled(inputs.map((input) => limit(readUnlessAborted, input)));
  signal?.throwIfAborted();
  const results = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure && results.length === 0) throw failure.reason;
  if (failure) note?.(getErrorMessage(failure.reason));
  return results;
}
