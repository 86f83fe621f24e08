import { splitRecords } from '../../base/process/child-process';
import { type Change, parseRawChange } from './change';
import { type Repository, readHeadHash, streamGit } from './run-git';
import { readStatus } from './status';

/** A commit, with the parent that its changes are compared to. */
export interface Revision {
  hash: string;
  /** The first parent, which a root commit does not have. */
  parent?: string;
}

export interface Commit extends Revision {
  /** The commit time, in seconds since 1970. */
  time: number;
  author: string;
  /** The branches and tags that point at the commit. */
  refs: string;
  subject: string;
  /** In a file's history, the commit's change to that file, under the path that the file had then. */
  change?: Change;
}

const LOG_ARGS = ['log', '-z', '--no-color', '--decorate=short', '--format=%H%n%P%n%ct%n%aN%n%D%n%s'];

/**
 * Streams the commits that lead to HEAD, newest first. It passes no ordering option, because git would then walk the
 * whole history before printing anything.
 */
export async function* streamHistory(repository: Repository, signal?: AbortSignal): AsyncGenerator<Commit[]> {
  const headHash = await readHeadHash(repository, signal);
  if (!headHash) return;
  for await (const batch of splitRecords(streamGit(repository, [...LOG_ARGS, headHash, '--'], signal), '\0'))
    yield batch.map(parseCommit);
}

/** Streams the commits that changed a file. It follows renames, including one that is only staged. */
export async function* streamFileHistory(
  repository: Repository,
  path: string,
  signal?: AbortSignal,
): AsyncGenerator<Commit[]> {
  const [headHash, changedFiles] = await Promise.all([
    readHeadHash(repository, signal),
    readStatus(repository, signal, 'no'),
  ]);
  if (!headHash) return;
  const committedPath = changedFiles.find((file) => file.path === path)?.oldPath ?? path;
  const args = [...LOG_ARGS, '--follow', '--find-renames', '--raw', '--no-abbrev', headHash, '--', committedPath];
  let fields: string[] = [];
  let commit: Commit | undefined;
  for await (const batch of splitRecords(streamGit(repository, args, signal), '\0')) {
    fields = fields.concat(batch);
    const commits: Commit[] = [];
    let index = 0;
    for (let field = fields[index]; field !== undefined; field = fields[index]) {
      if (!/^\n?:/.test(field)) {
        commit = parseCommit(field);
        index++;
        continue;
      }
      const parsed = parseRawChange(fields, index);
      if (!parsed) break;
      if (commit) commits.push({ ...commit, change: parsed.change });
      [commit, index] = [undefined, parsed.next];
    }
    fields = fields.slice(index);
    yield commits;
  }
}

function parseCommit(record: string): Commit {
  const [hash = '', parents = '', time, author = '', refs = '', subject = ''] = record.split('\n');
  return { hash, parent: parents.split(' ', 1)[0] || undefined, time: Number(time), author, refs, subject };
}
