// This module reads the current branch from the files in `.git`. That runs no program, so it needs neither workspace
// trust nor an installed git.
import { watch } from 'node:fs';
import { join } from 'node:path';
import { findGitDir, REFTABLE_PLACEHOLDER, readFileOrEmpty } from '../git/git-directory';

/** A rebase detaches HEAD and keeps the name of its branch in one of the `head-name` files. */
const HEAD_FILES = ['HEAD', 'rebase-merge/head-name', 'rebase-apply/head-name'];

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
