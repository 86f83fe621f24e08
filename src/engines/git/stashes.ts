import type { Revision } from './history';
import { type Repository, read, write } from './run-git';

export interface Stash {
  hash: string;
  /** Such as `stash@{0}`. It changes as others come and go, so only the hash says which one is meant. */
  name: string;
  /** In seconds since 1970. */
  time: number;
  subject: string;
  /** Its changes to tracked files, and its untracked files if it has any. */
  revisions: Revision[];
}

/** Newest first. */
export async function stashes(repository: Repository, signal?: AbortSignal): Promise<Stash[]> {
  const listed = await read(repository, ['stash', 'list', '-z', '--no-color', '--format=%H%n%P%n%ct%n%gs'], signal);
  const entries = listed.split('\0').filter(Boolean);
  return entries.map((entry, at) => {
    const [hash = '', parents = '', time, subject = ''] = entry.split('\n');
    const [parent, , untracked] = parents.split(' ');
    const revisions = [{ hash, parent }, ...(untracked ? [{ hash: untracked }] : [])];
    return { hash, name: `stash@{${at}}`, time: Number(time), subject, revisions };
  });
}

/** The stash is kept. */
export function applyStash(repository: Repository, { hash }: Stash): Promise<void> {
  return write(repository, ['stash', 'apply', hash]);
}

export async function dropStash(repository: Repository, { hash, subject }: Stash): Promise<void> {
  const now = (await stashes(repository)).find((stash) => stash.hash === hash);
  if (!now) throw new Error(`The stash "${subject}" is gone.`);
  await write(repository, ['stash', 'drop', now.name]);
}
