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
  /** In the history of some lines, the commit's diff of only those lines, and the path that their file had then. */
  lines?: { path: string; patch: string };
  /** In a search of changes, the text that the commit added or removed. */
  changedText?: string;
}

/** `parseCommit` reads this format. */
export const COMMIT_FIELDS = '%H%n%P%n%ct%n%aN%n%D%n%s';
const LOG_ARGS = ['log', '-z', '--no-color', '--decorate=short', `--format=${COMMIT_FIELDS}`];

/**
 * Streams the commits that lead to HEAD, newest first. It passes no ordering option, because git would then walk the
 * whole history before printing anything. With `changedText`, only the commits that added or removed it are listed.
 */
export async function* streamHistory(
  repository: Repository,
  signal?: AbortSignal,
  changedText?: string,
): AsyncGenerator<Commit[]> {
  const headHash = await readHeadHash(repository, signal);
  if (!headHash) return;
  const args = [...LOG_ARGS, ...getPickaxeOptions(changedText), headHash, '--'];
  for await (const batch of splitRecords(streamGit(repository, args, signal), '\0'))
    yield batch.map((record) => (changedText ? { ...parseCommit(record), changedText } : parseCommit(record)));
}

/**
 * Returns the options that keep only the files in which a text occurs more or less often than before. A text with no
 * capitals matches any case.
 */
export function getPickaxeOptions(text: string | undefined): string[] {
  if (!text) return [];
  const ignoreCase = text === text.toLowerCase() && text !== text.toUpperCase();
  return [`-S${text}`, '--find-renames', '--no-textconv', ...(ignoreCase ? ['--regexp-ignore-case'] : [])];
}

/** Returns the path that a file has in HEAD, which is another one after a staged rename. */
export async function findCommittedPath(repository: Repository, path: string, signal?: AbortSignal): Promise<string> {
  return (await readStatus(repository, signal, 'no')).find((file) => file.path === path)?.oldPath ?? path;
}

/** Streams the commits that changed a file. It follows renames, including one that is only staged. */
export async function* streamFileHistory(
  repository: Repository,
  path: string,
  signal?: AbortSignal,
): AsyncGenerator<Commit[]> {
  const [headHash, committedPath] = await Promise.all([
    readHeadHash(repository, signal),
    findCommittedPath(repository, path, signal),
  ]);
  if (!headHash) return;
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

export function parseCommit(record: string): Commit {
  const [hash = '', parents = '', time, author = '', refs = '', subject = ''] = record.split('\n', 6);
  return { hash, parent: parents.split(' ', 1)[0] || undefined, time: Number(time), author, refs, subject };
}
