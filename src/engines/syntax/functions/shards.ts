import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getErrorCode } from '../../../../shared/errors';
import { fnv1a } from './fnv1a';
import type { Entry } from './job';

/** Raise this version when the format changes, and when the same file would now give other functions. */
const VERSION = 1;
const MAGIC = 'code-telescope-functions';

/** The index is split by path, so that a changed file rewrites a small part and no read or write takes long. */
export const SHARDS = 32;

/** One part of the index, with its entries by file path. */
export type Shard = Map<string, Entry>;

/** Why a stored shard could not be used. */
export type Fault = 'damaged' | 'outdated';

export function shardOf(path: string): number {
  return (fnv1a(path) >>> 16) % SHARDS;
}

/** Reads a shard, or returns why it cannot be used. A shard that was never written is empty. */
export async function readShard(folder: string, shard: number): Promise<Shard | Fault> {
  try {
    const bytes = await readFile(fileOf(folder, shard));
    const split = bytes.indexOf('\n');
    const [magic, version, sum] = bytes.toString('latin1', 0, split).split(' ');
    if (magic !== MAGIC) return 'damaged';
    if (version !== String(VERSION)) return 'outdated';
    const body = bytes.subarray(split + 1);
    return sum === checksum(body) ? new Map(JSON.parse(body.toString())) : 'damaged';
  } catch (error) {
    return getErrorCode(error) === 'ENOENT' || getErrorCode(error) === 'ENOTDIR' ? new Map() : 'damaged';
  }
}

/** Replaces a shard atomically, so that another window reads either the old one or the new one. */
export async function writeShard(folder: string, shard: number, entries: Shard): Promise<void> {
  const body = Buffer.from(JSON.stringify([...entries]));
  const draft = join(folder, `${randomUUID()}.tmp`);
  await mkdir(folder, { recursive: true });
  try {
    await writeFile(draft, [`${MAGIC} ${VERSION} ${checksum(body)}\n`, body]);
    await rename(draft, fileOf(folder, shard));
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

export async function removeShards(folder: string): Promise<void> {
  await Promise.all(Array.from({ length: SHARDS }, (_, shard) => rm(fileOf(folder, shard), { force: true })));
}

function fileOf(folder: string, shard: number): string {
  return join(folder, `functions-${shard}`);
}

function checksum(body: Buffer): string {
  return createHash('sha1').update(body).digest('hex');
}
