import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { collectResults } from './collect-results';
import type { Repository } from './run-git';
import { readStatus } from './status';
import { findWorkspaceRepositories } from './workspace-repositories';

/**
 * Returns the absolute paths of the existing files that are staged, unstaged or untracked in the workspace's
 * repositories. Throws `GitUnavailable` if git is missing, there is no repository or the workspace is not trusted.
 */
export async function changedFiles(signal: AbortSignal): Promise<string[]> {
  const listChangedPaths = async (repository: Repository): Promise<string[]> =>
    (await readStatus(repository, signal)).map(({ path }) => join(repository.root, path));
  const repositories = await findWorkspaceRepositories({ signal });
  const paths = [...new Set(await collectResults(repositories, listChangedPaths, { signal }))];
  const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return paths.filter((_, index) => stats[index]?.isFile());
}
