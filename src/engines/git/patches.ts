import { type Change, getChangePaths, parseRawChange } from './change';
import { type Commit, getPickaxeOptions, type Revision } from './history';
import { type Repository, readGit, streamGit } from './run-git';
import type { FileStatus } from './status';

/** A patch is truncated after the last whole line that fits in this size. */
export const PATCH_LIMIT_BYTES = 1024 * 1024;

export interface Patch {
  text: string;
  /** Whether the patch was longer than `PATCH_LIMIT_BYTES`. */
  truncated: boolean;
}

/** A part of a patch is either literal text or the arguments of a git command that prints it. */
type PatchPart = string | readonly string[];

/** These options give a patch the same format whatever the user has configured. */
export const PATCH_OPTIONS = [
  '--unified=3',
  '--find-renames',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--submodule=short',
  '--src-prefix=a/',
  '--dst-prefix=b/',
];
/** This format indents the commit message, so that none of its lines is taken for part of a diff. */
const MESSAGE_FORMAT = '--format=commit %H%nAuthor: %aN <%aE>%nDate:   %ai%n%n%w(0,4,4)%B';

/** Returns a commit's message and diff. The diff covers only the file, the lines or the text that found the commit. */
export function readCommitPatch(repository: Repository, commit: Commit, signal?: AbortSignal): Promise<Patch> {
  const message = ['log', '--max-count=1', '--no-color', MESSAGE_FORMAT, commit.hash, '--'];
  const options = [...PATCH_OPTIONS, ...getPickaxeOptions(commit.changedText)];
  const diff = commit.lines?.patch ?? diffTreeArgs(commit, options, commit.change && getChangePaths(commit.change));
  return readPatch(repository, [message, diff], signal);
}

export function readRevisionsPatch(
  repository: Repository,
  revisions: Revision[],
  signal?: AbortSignal,
): Promise<Patch> {
  const parts = revisions.map((revision) => diffTreeArgs(revision, PATCH_OPTIONS));
  return readPatch(repository, parts, signal);
}

/** Returns a tracked file's staged changes, followed by its unstaged ones. */
export function readStatusPatch(repository: Repository, file: FileStatus, signal?: AbortSignal): Promise<Patch> {
  const staged = ['diff', '--cached', ...PATCH_OPTIONS, '--', ...getChangePaths(file)];
  const unstaged = ['diff', ...PATCH_OPTIONS, '--', ...getChangePaths(file)];
  const isPartlyStaged = file.staged && file.unstaged;
  const parts = isPartlyStaged ? ['Staged\n', staged, 'Not staged\n', unstaged] : [file.staged ? staged : unstaged];
  return readPatch(repository, parts, signal);
}

/** Lists the changes that the preview of a commit covers, as whole files. */
export async function listPreviewedChanges(repository: Repository, commit: Commit): Promise<Change[]> {
  if (commit.change) return [commit.change];
  const changes = await listChanges(repository, commit, getPickaxeOptions(commit.changedText));
  const ofLines = changes.filter(({ path }) => path === commit.lines?.path);
  return ofLines.length > 0 ? ofLines : changes;
}

/** Lists the files that a commit changed. */
export async function listChanges(
  repository: Repository,
  revision: Revision,
  filter: readonly string[] = [],
): Promise<Change[]> {
  const args = diffTreeArgs(revision, ['--raw', '-z', '--find-renames', ...filter]);
  const fields = (await readGit(repository, args)).split('\0');
  const changes: Change[] = [];
  for (let parsed = parseRawChange(fields, 0); parsed; parsed = parseRawChange(fields, parsed.next))
    changes.push(parsed.change);
  return changes;
}

/** Returns the offset of the first added or removed line that has a text, or else 0. Case counts only for capitals. */
export function findChangedLine(patch: string, text: string): number {
  const ignoreCase = text === text.toLowerCase();
  let offset = 0;
  for (const line of patch.split('\n')) {
    const isChanged = /^[+-](?!\+\+ |-- )/.test(line);
    if (isChanged && (ignoreCase ? line.toLowerCase() : line).includes(text, 1)) return offset;
    offset += line.length + 1;
  }
  return 0;
}

export function limitPatch(bytes: Buffer): Patch {
  if (bytes.length <= PATCH_LIMIT_BYTES) return { text: bytes.toString(), truncated: false };
  return { text: bytes.toString('utf8', 0, bytes.lastIndexOf('\n', PATCH_LIMIT_BYTES - 1) + 1), truncated: true };
}

/** The arguments name the parent, because git otherwise shows no changes for a merge commit. */
function diffTreeArgs({ hash, parent }: Revision, options: readonly string[], paths: readonly string[] = []): string[] {
  return ['diff-tree', '-r', '--no-commit-id', ...options, parent ?? '--root', hash, '--', ...paths];
}

async function readPatch(repository: Repository, parts: readonly PatchPart[], signal?: AbortSignal): Promise<Patch> {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const part of parts) {
    for await (const chunk of typeof part === 'string' ? [Buffer.from(part)] : streamGit(repository, part, signal)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > PATCH_LIMIT_BYTES) return limitPatch(Buffer.concat(chunks));
    }
  }
  return limitPatch(Buffer.concat(chunks));
}
