// The only way from the editor to a repository, and so the one place where trust is checked.
import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { listWorkspaceRoots, toDisplayPath } from '../../base/workspace/roots';
import { gather, type Listener } from './collect-results';
import { pathIn, programOf, repositoryAt, withNested } from './find-repository';
import { type Repository, Unavailable } from './run-git';

export interface NamedRepository extends Repository {
  /** Tells it from the workspace's other repositories. Empty if there are none. */
  name: string;
}

/** The repositories that the workspace's folders are in or hold, and that of `file`, which may be anywhere. */
export async function repositories(listener: Listener, file?: vscode.Uri): Promise<NamedRepository[]> {
  const program = trustedProgram();
  const folders = await withNested(listWorkspaceRoots().map(({ path }) => path));
  if (file?.scheme === 'file') folders.push(dirname(file.fsPath));
  if (folders.length === 0) throw new Unavailable('Open a folder that is in a git repository.');
  const rootsAt = async (folder: string): Promise<string[]> => {
    const repository = await repositoryAt(program, folder, listener.signal);
    return repository ? [repository.root] : [];
  };
  const roots = [...new Set(await gather(folders, rootsAt, listener))];
  if (roots.length === 0) throw new Unavailable('There is no git repository here.');
  return roots.map((root) => ({ program, root, name: roots.length > 1 ? nameOf(root, roots) : '' }));
}

/** The innermost repository that holds a file on disk, and the file's path in it. */
export async function repositoryOf(
  file: vscode.Uri | undefined,
  signal: AbortSignal,
): Promise<{ repository: NamedRepository; path: string }> {
  const program = trustedProgram();
  if (file?.scheme !== 'file') throw new Unavailable('Open a file that is in a git repository.');
  const repository = await repositoryAt(program, dirname(file.fsPath), signal);
  if (!repository) throw new Unavailable(`${toDisplayPath(file)} is not in a git repository.`);
  return { repository: { ...repository, name: '' }, path: await pathIn(repository, file.fsPath) };
}

/** A repository's configuration can name programs for git to run, even for a status. */
export function trustedProgram(): string {
  if (!vscode.workspace.isTrusted) throw new Unavailable('Git does not run in an untrusted workspace.');
  return programOf(vscode.workspace.getConfiguration('git').get('path'));
}

function nameOf(root: string, roots: readonly string[]): string {
  const name = basename(root);
  const taken = roots.some((other) => other !== root && basename(other) === name);
  return (taken && toDisplayPath(vscode.Uri.file(root)).replace(/\/$/, '')) || name;
}
