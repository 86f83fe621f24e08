import { join } from 'node:path';
import { findGitDir, REFTABLE_PLACEHOLDER, readFileOrEmpty } from './git-directory';
import { type Repository, readGit, readHeadHash, runGitWrite } from './run-git';

/** The log of a branch holds at most this many commits. */
export const LOG_LIMIT_COMMITS = 200;

export interface Branch {
  /** The full ref, such as `refs/remotes/origin/main`. */
  ref: string;
  name: string;
  remote: boolean;
  current: boolean;
  /** The hash of the branch's last commit. */
  hash: string;
  /** When the last commit was made, in seconds since 1970. */
  time: number;
  /** The full ref that the branch tracks, or an empty string. */
  upstream: string;
  /** How the branch differs from its upstream, such as `ahead 1, behind 2` or `gone`. It is empty if they are level. */
  tracking: string;
  /** The path of the working tree that has the branch checked out, or an empty string. */
  worktree: string;
}

const REF_FIELDS = [
  'symref',
  'refname',
  'HEAD',
  'objectname',
  'committerdate:unix',
  'upstream',
  'upstream:track,nobracket',
  'worktreepath',
];

/** Lists the local and remote branches, without symbolic refs such as `origin/HEAD`. */
export async function listBranches(repository: Repository, signal?: AbortSignal): Promise<Branch[]> {
  const format = `--format=${REF_FIELDS.map((field) => `%(${field})%00`).join('')}`;
  const output = await readGit(repository, ['for-each-ref', format, 'refs/heads', 'refs/remotes'], signal);
  return output.split('\0\n').flatMap((line) => {
    const [symref, ref, headMarker, hash = '', time, upstream = '', tracking = '', worktree = ''] = line.split('\0');
    if (symref || !ref) return [];
    const name = ref.replace(/^refs\/\w+\//, '');
    const remote = ref.startsWith('refs/remotes/');
    return { ref, name, remote, current: headMarker === '*', hash, time: Number(time), upstream, tracking, worktree };
  });
}

/** Returns the hash of the commit that is checked out if HEAD is detached, which means that it is on no branch. */
export async function readDetachedHash(repository: Repository, signal?: AbortSignal): Promise<string | undefined> {
  // Reading the file saves a process for each repository.
  const head = readFileOrEmpty(join(findGitDir(repository.root) ?? repository.root, 'HEAD')).trim();
  if (head !== `ref: refs/heads/${REFTABLE_PLACEHOLDER}`) return /^[0-9a-f]+$/.exec(head)?.[0];
  const branch = await readGit(repository, ['branch', '--show-current'], signal);
  return branch === '' ? readHeadHash(repository, signal) : undefined;
}

/** Returns the latest commits of a branch, one line for each. */
export async function readBranchLog(repository: Repository, { hash }: Branch, signal?: AbortSignal): Promise<string[]> {
  const args = ['log', '--no-color', `--max-count=${LOG_LIMIT_COMMITS}`, '--format=%h %cs %s (%aN)', hash, '--'];
  return (await readGit(repository, args, signal)).trimEnd().split('\n');
}

/**
 * Checks out a branch. For a remote branch, it checks out the local branch of the same name that tracks it, and creates
 * that one if there is none.
 */
export async function checkOutBranch(repository: Repository, branch: Branch): Promise<void> {
  const tracksBranch = ({ upstream, name }: Branch): boolean =>
    upstream === branch.ref && upstream.endsWith(`/${name}`);
  const local = branch.remote ? (await listBranches(repository)).find(tracksBranch) : branch;
  await runGitWrite(repository, ['switch', ...(local ? ['--no-guess', '--', local.name] : ['--track', branch.ref])]);
}

/** Creates a branch at HEAD and checks it out. */
export function createBranch(repository: Repository, name: string): Promise<void> {
  return runGitWrite(repository, ['switch', `--create=${name}`]);
}

/** Deletes a local branch. Git refuses if the branch is not merged or is checked out. */
export function deleteBranch(repository: Repository, { name }: Branch): Promise<void> {
  return runGitWrite(repository, ['branch', '--delete', '--', name]);
}
