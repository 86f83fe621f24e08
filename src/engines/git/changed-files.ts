import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { gather } from './collect-results';
import type { Repository } from './run-git';
import { status } from './status';
import { repositories } from './workspace-repositories';

/**
 * The absolute paths of the existing files that are staged, unstaged or untracked in the workspace's repositories.
 * Throws `Unavailable`, with the reason, if there is no git, no repository or no trust.
 */
export async function changedFiles(signal: AbortSignal): Promise<string[]> {
  const pathsIn = async (repository: Repository): Promise<string[]> =>
    (await status(repository, signal)).map(({ path }) => join(repository.root, path));
  const paths = [...new Set(await gather(await repositories({ signal }), pathsIn, { signal }))];
  const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return paths.filter((_, at) => stats[at]?.isFile());
}
