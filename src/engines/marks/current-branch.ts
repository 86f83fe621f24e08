// This module reads the current branch from the files in `.git`. That runs no program, so it needs neither workspace
// trust nor an installed git.
import { existsSync, readFileSync, watch } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** A rebase detaches HEAD and keeps the name of its branch in one of the `head-name` files. */
const HEAD_FILES = ['HEAD', 'rebase-merge/head-name', 'rebase-apply/head-name'];
/** HEAD names this branch in a repository that keeps its refs in a reftable. */
const REFTABLE_PLACEHOLDER = '.invalid';

/** Returns the branch that is checked out, or undefined outside a repository and on a detached HEAD. */
export function readCurrentBranch(folder: string): string | undefined {
  const gitDir = findGitDir(folder);
  if (!gitDir) return undefined;
  const names = HEAD_FILES.map((head) => /^(?:ref: )?refs\/heads\/(.+)/.exec(readFileOrEmpty(join(gitDir, head)))?.[1]);
  return names.find((name) => name !== undefined && name !== REFTABLE_PLACEHOLDER);
}

/**
 * Calls `onCheckout` after each checkout. Returns undefined if there is no repository, or if the system has no file
 * watchers left.
 */
export function watchBranch(folder: string, onCheckout: () => void): { close(): void } | undefined {
  const gitDir = findGitDir(folder);
  try {
    // Git replaces the HEAD file instead of writing to it, which would end a watcher of the file itself.
    return gitDir ? watch(gitDir, (_, name) => name === 'HEAD' && onCheckout()).on('error', onCheckout) : undefined;
  } catch {
    return undefined;
  }
}

/** Finds the git directory of a folder. In a worktree or a submodule, `.git` is a file that names that directory. */
function findGitDir(folder: string): string | undefined {
  const dotGit = join(folder, '.git');
  if (existsSync(dotGit)) return resolve(folder, /^gitdir: (.+)/.exec(readFileOrEmpty(dotGit))?.[1] ?? dotGit);
  return dirname(folder) === folder ? undefined : findGitDir(dirname(folder));
}

function readFileOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
