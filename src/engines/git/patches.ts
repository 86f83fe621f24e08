import { type Change, changeAt, pathsOf } from './change';
import type { Commit, Revision } from './history';
import { type Repository, read, stream } from './run-git';
import type { Status } from './status';

/** A patch is cut at the last whole line within this size. */
export const PATCH_LIMIT_BYTES = 1024 * 1024;

export interface Patch {
  text: string;
  /** There was more than the limit. */
  cut: boolean;
}

/** Text, or the arguments of a command that prints some. */
type Part = string | readonly string[];

const PLAIN = [
  '--unified=3',
  '--find-renames',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--submodule=short',
  '--src-prefix=a/',
  '--dst-prefix=b/',
];
/** The message is indented, so that no line of it reads as part of a diff. */
const MESSAGE = '--format=commit %H%nAuthor: %aN <%aE>%nDate:   %ai%n%n%w(0,4,4)%B';

/** A commit's message and changes; in the history of a file, only those to that file. */
export function commitPatch(repository: Repository, commit: Commit, signal?: AbortSignal): Promise<Patch> {
  const message = ['log', '--max-count=1', '--no-color', MESSAGE, commit.hash, '--'];
  return patchOf(repository, [message, treeDiff(commit, PLAIN, commit.change && pathsOf(commit.change))], signal);
}

export function revisionsPatch(repository: Repository, revisions: Revision[], signal?: AbortSignal): Promise<Patch> {
  const parts = revisions.map((revision) => treeDiff(revision, PLAIN));
  return patchOf(repository, parts, signal);
}

/** A tracked file's staged changes, then its unstaged ones. */
export function statusPatch(repository: Repository, file: Status, signal?: AbortSignal): Promise<Patch> {
  const staged = ['diff', '--cached', ...PLAIN, '--', ...pathsOf(file)];
  const unstaged = ['diff', ...PLAIN, '--', ...pathsOf(file)];
  const both = file.staged && file.unstaged;
  const parts = both ? ['Staged\n', staged, 'Not staged\n', unstaged] : [file.staged ? staged : unstaged];
  return patchOf(repository, parts, signal);
}

/** The files that a commit changed. */
export async function changesOf(repository: Repository, revision: Revision): Promise<Change[]> {
  const fields = (await read(repository, treeDiff(revision, ['--raw', '-z', '--find-renames']))).split('\0');
  const changes: Change[] = [];
  for (let found = changeAt(fields, 0); found; found = changeAt(fields, found.next)) changes.push(found.change);
  return changes;
}

/** The parent is named, as git shows no changes for a merge otherwise. */
function treeDiff({ hash, parent }: Revision, options: readonly string[], paths: readonly string[] = []): string[] {
  return ['diff-tree', '-r', '--no-commit-id', ...options, parent ?? '--root', hash, '--', ...paths];
}

async function patchOf(repository: Repository, parts: readonly Part[], signal?: AbortSignal): Promise<Patch> {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const part of parts) {
    for await (const chunk of typeof part === 'string' ? [Buffer.from(part)] : stream(repository, part, signal)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size <= PATCH_LIMIT_BYTES) continue;
      const kept = Buffer.concat(chunks, PATCH_LIMIT_BYTES);
      return { text: kept.toString('utf8', 0, kept.lastIndexOf('\n') + 1), cut: true };
    }
  }
  return { text: Buffer.concat(chunks).toString(), cut: false };
}
