import { type Repository, read, write } from './run-git';

/** Commits in the log of a branch. */
export const LOG_LIMIT_COMMITS = 200;

export interface Branch {
  /** In full, such as `refs/remotes/origin/main`. */
  ref: string;
  name: string;
  remote: boolean;
  current: boolean;
  /** The hash of its last commit, and when that was made, in seconds since 1970. */
  hash: string;
  time: number;
  /** The full ref that it tracks, or empty. */
  upstream: string;
  /** Such as `ahead 1, behind 2` or `gone`. Empty if it is level with its upstream. */
  drift: string;
  /** The working tree that has it checked out, or empty. */
  worktree: string;
}

const FIELDS = [
  'symref',
  'refname',
  'HEAD',
  'objectname',
  'committerdate:unix',
  'upstream',
  'upstream:track,nobracket',
  'worktreepath',
];

/** Local and remote branches, less aliases such as `origin/HEAD`. */
export async function branches(repository: Repository, signal?: AbortSignal): Promise<Branch[]> {
  const format = `--format=${FIELDS.map((field) => `%(${field})%00`).join('')}`;
  const listed = await read(repository, ['for-each-ref', format, 'refs/heads', 'refs/remotes'], signal);
  return listed.split('\0\n').flatMap((line) => {
    const [alias, ref, mark, hash = '', time, upstream = '', drift = '', worktree = ''] = line.split('\0');
    if (alias || !ref) return [];
    const name = ref.replace(/^refs\/\w+\//, '');
    const remote = ref.startsWith('refs/remotes/');
    return { ref, name, remote, current: mark === '*', hash, time: Number(time), upstream, drift, worktree };
  });
}

/** The latest commits of a branch, one a line. */
export async function logOf(repository: Repository, { hash }: Branch, signal?: AbortSignal): Promise<string[]> {
  const args = ['log', '--no-color', `--max-count=${LOG_LIMIT_COMMITS}`, '--format=%h %cs %s (%aN)', hash, '--'];
  return (await read(repository, args, signal)).trimEnd().split('\n');
}

/** For a remote branch, checks out the local one of its name that tracks it, which is made if need be. */
export async function checkOut(repository: Repository, branch: Branch): Promise<void> {
  const follows = ({ upstream, name }: Branch): boolean => upstream === branch.ref && upstream.endsWith(`/${name}`);
  const local = branch.remote ? (await branches(repository)).find(follows) : branch;
  await write(repository, ['switch', ...(local ? ['--no-guess', '--', local.name] : ['--track', branch.ref])]);
}

/** Starts a branch at HEAD, and checks it out. */
export function createBranch(repository: Repository, name: string): Promise<void> {
  return write(repository, ['switch', `--create=${name}`]);
}

/** Git refuses a branch that is not merged, or is checked out. */
export function deleteBranch(repository: Repository, { name }: Branch): Promise<void> {
  return write(repository, ['branch', '--delete', '--', name]);
}
