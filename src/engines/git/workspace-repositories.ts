// Every repository of the workspace is found through this module, so workspace trust is checked only here.
import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { listWorkspaceRoots, toDisplayPath } from '../../base/workspace/roots';
import { type CollectOptions, collectResults } from './collect-results';
import { resolveGitExecutable } from './find-git';
import { addNestedRepositories, findRepository, getPathInRepository } from './find-repository';
import { GitUnavailable, type Repository } from './run-git';

export interface NamedRepository extends Repository {
  /** The name that distinguishes the repository from the workspace's others. It is empty if there are no others. */
  name: string;
}

/**
 * Finds the repositories that contain a workspace folder or are nested in one, and the repository of `file`, which may
 * be outside the workspace.
 */
export async function findWorkspaceRepositories(
  options: CollectOptions,
  file?: vscode.Uri,
): Promise<NamedRepository[]> {
  const executable = getTrustedGitExecutable();
  const folders = await addNestedRepositories(listWorkspaceRoots().map(({ path }) => path));
  if (file?.scheme === 'file') folders.push(dirname(file.fsPath));
  if (folders.length === 0) throw new GitUnavailable('Open a folder that is in a git repository.');
  const findRoot = async (folder: string): Promise<string[]> => {
    const repository = await findRepository(executable, folder, options.signal);
    return repository ? [repository.root] : [];
  };
  const roots = [...new Set(await collectResults(folders, findRoot, options))];
  if (roots.length === 0) throw new GitUnavailable('There is no git repository here.');
  return roots.map((root) => ({ executable, root, name: roots.length > 1 ? getDistinctName(root, roots) : '' }));
}

/** Finds the innermost repository that contains a file on disk, and the file's path in it. */
export async function findRepositoryOfFile(
  file: vscode.Uri | undefined,
  signal: AbortSignal,
): Promise<{ repository: NamedRepository; path: string }> {
  const executable = getTrustedGitExecutable();
  if (file?.scheme !== 'file') throw new GitUnavailable('Open a file that is in a git repository.');
  const repository = await findRepository(executable, dirname(file.fsPath), signal);
  if (!repository) throw new GitUnavailable(`${toDisplayPath(file)} is not in a git repository.`);
  return { repository: { ...repository, name: '' }, path: await getPathInRepository(repository, file.fsPath) };
}

/**
 * Returns the git executable, or throws in an untrusted workspace. A repository's configuration can make git run other
 * programs, even for `git status`.
 */
export function getTrustedGitExecutable(): string {
  if (!vscode.workspace.isTrusted) throw new GitUnavailable('Git does not run in an untrusted workspace.');
  return resolveGitExecutable(vscode.workspace.getConfiguration('git').get('path'));
}

function getDistinctName(root: string, roots: readonly string[]): string {
  const name = basename(root);
  const isAmbiguous = roots.some((other) => other !== root && basename(other) === name);
  return (isAmbiguous && toDisplayPath(vscode.Uri.file(root)).replace(/\/$/, '')) || name;
}
