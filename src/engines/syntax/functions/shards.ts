import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getErrorCode } from '../../../../shared/errors';
import { retryWhileLocked } from '../../../base/store/locked-files';
import { fnv1a } from './fnv1a';
import type { IndexEntry } from './job';

/** Raise this version when the format changes, and when the same file would now give other functions. */
const VERSION = 1;
const MAGIC = 'code-telescope-functions';

/** The index is split by path, so that a changed file rewrites a small part and no read or write takes long. */
export const SHARD_COUNT = 32;

/** One part of the index, with its entries by file path. */
export type Shard = Map<string, IndexEntry>;

/** Why a stored shard could not be used. */
export type ShardProblem = 'damaged' | 'outdated';

export function getShardNumber(path: string): number {
  return (fnv1a(path) >>> 16) % SHARD_COUNT;
}

/** Reads a shard, or returns why it cannot be used. A shard that was never written is empty. */
export async function readShard(folder: string, shard: number): Promise<Shard | ShardProblem> {
  try {
    const bytes = await readFile(getShardPath(folder, shard));
    const split = bytes.indexOf('\n');
    const [magic, version, sum] = bytes.toString('latin1', 0, split).split(' ');
    if (magic !== MAGIC) return 'damaged';
    if (version !== String(VERSION)) return 'outdated';
    const body = bytes.subarray(split + 1);
    return sum === computeChecksum(body) ? new Map(JSON.parse(body.toString())) : 'damaged';
  } catch (error) {
    return getErrorCode(error) === 'ENOENT' || getErrorCode(error) === 'ENOTDIR' ? new Map() : 'damaged';
  }
}

/** Replaces a shard atomically, so that another window reads either the old one or the new one. */
export async function writeShard(folder: string, shard: number, entries: Shard): Promise<void> {
  const body = Buffer.from(JSON.stringify([...entries]));
  const temporaryPath = join(folder, `${randomUUID()}.tmp`);
  await mkdir(folder, { recursive: true });
  try {
    await writeFile(temporaryPath, [`${MAGIC} ${VERSION} ${computeChecksum(body)}\n`, body]);
    await retryWhileLocked(() => rename(temporaryPath, getShardPath(folder, shard)));
  } catch (error) {
    await rm(temporaryPath, { force: true });
    throw error;
  }
}

export async function removeShards(folder: string): Promise<void> {
  await Promise.all(
    Array.from({ length: SHARD_COUNT }, (_, shard) =>
      retryWhileLocked(() => rm(getShardPath(folder, shard), { force: true })),
    ),
  );
}

function getShardPath(folder: string, shard: number): string {
  return join(folder, `functions-${shard}`);
}

function computeChecksum(body: Buffer): string {
  return createHash('sha1').update(body).digest('hex');
}
