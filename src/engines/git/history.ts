import { splitRecords } from '../../base/process/child-process';
import { type Change, changeAt } from './change';
import { head, type Repository, stream } from './run-git';
import { status } from './status';

/** A commit, and what its changes are measured from. */
export interface Revision {
  hash: string;
  /** The first parent. A root commit has none. */
  parent?: string;
}

export interface Commit extends Revision {
  /** When it was committed, in seconds since 1970. */
  time: number;
  author: string;
  /** The branches and tags that point at it. */
  refs: string;
  subject: string;
  /** In the history of a file: what it did to the file, under the name that the file had then. */
  change?: Change;
}

const LOG = ['log', '-z', '--no-color', '--decorate=short', '--format=%H%n%P%n%ct%n%aN%n%D%n%s'];

/** The commits that lead to HEAD, newest first. No order is asked for, as git would walk them all before it spoke. */
export async function* history(repository: Repository, signal?: AbortSignal): AsyncGenerator<Commit[]> {
  const tip = await head(repository, signal);
  if (!tip) return;
  for await (const batch of splitRecords(stream(repository, [...LOG, tip, '--'], signal), '\0'))
    yield batch.map(commitOf);
}

/** The commits that changed a file, through its renames, also one that is only staged. */
export async function* fileHistory(
  repository: Repository,
  path: string,
  signal?: AbortSignal,
): AsyncGenerator<Commit[]> {
  const [tip, changed] = await Promise.all([head(repository, signal), status(repository, signal, 'no')]);
  if (!tip) return;
  const committed = changed.find((file) => file.path === path)?.from ?? path;
  const args = [...LOG, '--follow', '--find-renames', '--raw', '--no-abbrev', tip, '--', committed];
  let fields: string[] = [];
  let commit: Commit | undefined;
  for await (const batch of splitRecords(stream(repository, args, signal), '\0')) {
    fields = fields.concat(batch);
    const commits: Commit[] = [];
    let at = 0;
    for (let field = fields[at]; field !== undefined; field = fields[at]) {
      if (!/^\n?:/.test(field)) {
        commit = commitOf(field);
        at++;
        continue;
      }
      const found = changeAt(fields, at);
      if (!found) break;
      if (commit) commits.push({ ...commit, change: found.change });
      [commit, at] = [undefined, found.next];
    }
    fields = fields.slice(at);
    yield commits;
  }
}

function commitOf(record: string): Commit {
  const [hash = '', parents = '', time, author = '', refs = '', subject = ''] = record.split('\n');
  return { hash, parent: parents.split(' ', 1)[0] || undefined, time: Number(time), author, refs, subject };
}
