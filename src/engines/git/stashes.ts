import type { Revision } from './history';
import { type Repository, readGit, runGitWrite } from './run-git';

export interface Stash {
  hash: string;
  /** A name such as `stash@{0}`. It shifts as stashes are added and dropped, so only the hash identifies a stash. */
  name: string;
  /** When the stash was made, in seconds since 1970. */
  time: number;
  subject: string;
  /** The commit with the changes to tracked files, followed by the commit with the untracked files if there is one. */
  revisions: Revision[];
}

/** Lists the stashes, newest first. */
export async function listStashes(repository: Repository, signal?: AbortSignal): Promise<Stash[]> {
  const output = await readGit(repository, ['stash', 'list', '-z', '--no-color', '--format=%H%n%P%n%ct%n%gs'], signal);
  const entries = output.split('\0').filter(Boolean);
  return entries.map((entry, index) => {
    const [hash = '', parents = '', time, subject = ''] = entry.split('\n');
    const [parent, , untracked] = parents.split(' ');
    const revisions = [{ hash, parent }, ...(untracked ? [{ hash: untracked }] : [])];
    return { hash, name: `stash@{${index}}`, time: Number(time), subject, revisions };
  });
}

/** Applies a stash without dropping it. */
export function applyStash(repository: Repository, { hash }: Stash): Promise<void> {
  return runGitWrite(repository, ['stash', 'apply', hash]);
}

export async function dropStash(repository: Repository, { hash, subject }: Stash): Promise<void> {
  const current = (await listStashes(repository)).find((stash) => stash.hash === hash);
  if (!current) throw new Error(`The stash "${subject}" is gone.`);
  await runGitWrite(repository, ['stash', 'drop', current.name]);
}
