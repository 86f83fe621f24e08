// This module reads the files in `.git`. That runs no program, so it needs neither trust nor an installed git.
import { existsSync, readFileSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/** HEAD names this branch in a repository that keeps its refs in a reftable. */
export const REFTABLE_PLACEHOLDER = '.invalid';
/** These hold the refs and the stashes of all worktrees. Git replaces a ref's file, which changes its folder's time. */
const SHARED_FILES = ['packed-refs', 'logs/refs/stash', 'reftable', 'worktrees'];

/** Finds the git directory of a folder. In a worktree or a submodule, `.git` is a file that names that directory. */
export function findGitDir(folder: string): string | undefined {
  const dotGit = join(folder, '.git');
  if (existsSync(dotGit)) return resolve(folder, /^gitdir: (.+)/.exec(readFileOrEmpty(dotGit))?.[1] ?? dotGit);
  return dirname(folder) === folder ? undefined : findGitDir(dirname(folder));
}

export function readFileOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/**
 * Returns a text that changes whenever HEAD, a ref or a stash does, and with `withIndex` also when the index does. Our
 * commands that only read leave it as it is.
 */
export async function readRepositoryStamp(root: string, withIndex: boolean): Promise<string> {
  const gitDir = findGitDir(root);
  if (!gitDir) return '';
  const sharedDir = resolve(gitDir, readFileOrEmpty(join(gitDir, 'commondir')).trim());
  const paths = [
    ...['HEAD', 'reftable', ...(withIndex ? ['index'] : [])].map((name) => join(gitDir, name)),
    ...SHARED_FILES.map((name) => join(sharedDir, name)),
    ...(await listFolders(join(sharedDir, 'refs'))),
  ];
  const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return stats.map((each) => each && `${each.ino} ${each.size} ${each.mtimeMs}`).join();
}

async function listFolders(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const subfolders = entries.filter((entry) => entry.isDirectory());
  return [folder, ...(await Promise.all(subfolders.map(({ name }) => listFolders(join(folder, name))))).flat()];
}
