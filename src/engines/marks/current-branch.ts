// Git's own files say which branch is checked out. Reading them runs nothing, so it needs no trust and no git.
import { existsSync, readFileSync, watch } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** A rebase detaches HEAD, and keeps the name of its branch in one of the other two. */
const HEADS = ['HEAD', 'rebase-merge/head-name', 'rebase-apply/head-name'];
/** What HEAD names in a repository that keeps its references in a reftable. */
const NO_BRANCH = '.invalid';

/** Undefined outside a repository and on a detached HEAD. */
export function branchOf(folder: string): string | undefined {
  const gitDir = gitDirOf(folder);
  if (!gitDir) return undefined;
  const names = HEADS.map((head) => /^(?:ref: )?refs\/heads\/(.+)/.exec(textOf(join(gitDir, head)))?.[1]);
  return names.find((name) => name !== undefined && name !== NO_BRANCH);
}

/** Calls `changed` at each checkout. Undefined if there is no repository, or the system has no watchers left. */
export function watchBranch(folder: string, changed: () => void): { close(): void } | undefined {
  const gitDir = gitDirOf(folder);
  try {
    // Git replaces HEAD instead of writing to it, so only a watcher of its folder lasts.
    return gitDir ? watch(gitDir, (_, name) => name === 'HEAD' && changed()).on('error', changed) : undefined;
  } catch {
    return undefined;
  }
}

/** In a worktree or a submodule, `.git` is a file that names the real folder. */
function gitDirOf(folder: string): string | undefined {
  const dotGit = join(folder, '.git');
  if (existsSync(dotGit)) return resolve(folder, /^gitdir: (.+)/.exec(textOf(dotGit))?.[1] ?? dotGit);
  return dirname(folder) === folder ? undefined : gitDirOf(dirname(folder));
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
