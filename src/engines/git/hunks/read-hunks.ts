import { lstat, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { formatCount, formatSize } from '../../../../shared/format';
import type { CollectOptions } from '../collect-results';
import { DIFF_OPTIONS, type DiffHunk, parseFileDiffs } from '../parse-diff';
import { type Repository, streamGit } from '../run-git';
import { type FileStatus, readStatus } from '../status';
import { type Hunk, splitIntoHunks } from './hunk';

/** A larger file is treated as binary: it is one hunk, with no text. */
const FILE_LIMIT_BYTES = 8 * 1024 * 1024;
/** This limits each of the staged diff, the unstaged diff and the text of the untracked files. */
const TEXT_LIMIT_BYTES = 32 * 1024 * 1024;
const MAX_CONCURRENT_READS = 16;

/** Lists the staged and unstaged hunks, and each untracked or conflicted file as one hunk. */
export async function readHunks(repository: Repository, options: CollectOptions = {}): Promise<Hunk[]> {
  const groups = await Promise.all([
    readTrackedHunks(repository, true, options),
    readTrackedHunks(repository, false, options),
    readStatus(repository, options.signal).then((files) => readFilesWithoutDiff(repository, files, options)),
  ]);
  return groups.flat();
}

/** Lists the hunks between HEAD and the index, or between the index and the working tree. */
export async function readTrackedHunks(
  repository: Repository,
  staged: boolean,
  { signal, note }: CollectOptions = {},
): Promise<Hunk[]> {
  const args = [
    ...['-c', `core.bigFileThreshold=${FILE_LIMIT_BYTES}`, 'diff', '--unified=3', ...DIFF_OPTIONS],
    // Edits inside a submodule are hunks of its own repository.
    ...['--submodule=short', '--ignore-submodules=dirty'],
    ...(staged ? ['--cached', '--find-renames'] : ['--no-renames']),
  ];
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of streamGit(repository, args, signal)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > TEXT_LIMIT_BYTES) break;
  }
  const files = parseFileDiffs(Buffer.concat(chunks));
  if (size <= TEXT_LIMIT_BYTES) return splitIntoHunks(files, staged);
  note?.(`Only the first ${formatSize(TEXT_LIMIT_BYTES)} of ${staged ? 'staged' : 'unstaged'} changes are listed.`);
  // The last file is incomplete, and so is the one before it if the two are a change of type.
  const whole = files.slice(0, -1).filter(({ name }) => name !== files.at(-1)?.name);
  return splitIntoHunks(whole, staged);
}

/** Identifies the present content of a file that git has no hash for. */
export async function readFileStamp({ root }: Repository, path: string): Promise<{ stamp: string; size?: number }> {
  const stats = await lstat(join(root, path)).catch(() => undefined);
  if (!stats) return { stamp: '' };
  return { stamp: `${stats.mode} ${stats.size} ${stats.mtimeMs}`, size: stats.isFile() ? stats.size : undefined };
}

async function readFilesWithoutDiff(
  repository: Repository,
  files: readonly FileStatus[],
  { signal, note }: CollectOptions,
): Promise<Hunk[]> {
  let remainingBytes = TEXT_LIMIT_BYTES;
  let unread = 0;
  const readOne = async ({ path, kind }: FileStatus): Promise<Hunk> => {
    signal?.throwIfAborted();
    const { stamp: fingerprint, size } = await readFileStamp(repository, path);
    if (kind === 'conflicted') return { kind, path, staged: false, parts: [], fingerprint };
    const hunk: Hunk = { kind: 'untracked', path, staged: false, parts: [], fingerprint };
    if (!size) return hunk;
    if (size > Math.min(FILE_LIMIT_BYTES, remainingBytes)) {
      unread++;
      return hunk;
    }
    remainingBytes -= size;
    const bytes = await readFile(join(repository.root, path)).catch(() => undefined);
    return bytes?.length && !bytes.includes(0) ? { ...hunk, parts: [describeAsAdded(bytes)] } : hunk;
  };
  const wanted = files.filter(({ kind }) => kind === 'untracked' || kind === 'conflicted');
  const hunks = await pLimit(MAX_CONCURRENT_READS).map(wanted, readOne);
  if (unread > 0) note?.(`The text of ${formatCount(unread, 'untracked file')} is too much to search.`);
  return hunks;
}

function describeAsAdded(bytes: Buffer): DiffHunk {
  const text = bytes.toString('latin1').replace(/\n$/, '');
  const lines = text.split('\n').map((line) => `+${line}`);
  return { oldStart: 0, oldCount: 0, newStart: 1, newCount: lines.length, section: '', lines };
}
