// Keeps indexes on disk. A file has a checksum, the lengths of its parts, and then the parts. Windows share it with no
// lock: it is replaced in one step, and whichever one a window reads, it checks every entry against the disk.
import { createHash, randomUUID } from 'node:crypto';
import { closeSync, fstatSync, mkdirSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { readdir, rm, stat, utimes } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { retryWhileLockedSync } from '../../base/store/locked-files';

/**
 * Raise this when the symbols, the hashes or the layout change. It is in the file's name, so that two releases do not
 * overwrite each other's index, and in its checksum.
 */
const VERSION = 1;
const PARTS = 4;
const CHECKSUM_BYTES = 20;
const HOUR_MS = 3_600_000;
const MAX_UNUSED_MS = 30 * 24 * HOUR_MS;

export function getIndexPath(storageFolder: string, folder: string): string {
  return join(storageFolder, `${createHash('sha256').update(folder).digest('hex').slice(0, 32)}.v${VERSION}`);
}

/** Reads an index's parts. Returns undefined if the file is missing, unreadable or damaged. */
export function readIndexFile(path: string): Uint8Array<ArrayBuffer>[] | undefined {
  let file: number | undefined;
  try {
    const opened = openSync(path, 'r');
    file = opened;
    const read = (length: number): Uint8Array<ArrayBuffer> => {
      const bytes = new Uint8Array(length);
      readSync(opened, bytes);
      return bytes;
    };
    const [checksum, header] = [read(CHECKSUM_BYTES), read(PARTS * Uint32Array.BYTES_PER_ELEMENT)];
    const lengths = [...new Uint32Array(header.buffer)];
    const size = lengths.reduce((sum, length) => sum + length, checksum.length + header.length);
    if (size !== fstatSync(opened).size) return undefined;
    const parts = lengths.map(read);
    return computeChecksum([header, ...parts]).equals(checksum) ? parts : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Replaces an index. On Windows, this waits while another window is reading the old one. */
export function writeIndexFile(path: string, parts: readonly Uint8Array[]): void {
  const body = [new Uint8Array(Uint32Array.from(parts, ({ length }) => length).buffer), ...parts];
  const temporaryPath = `${path}.${randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    for (const bytes of [computeChecksum(body), ...body])
      writeFileSync(temporaryPath, bytes, { flag: 'a', mode: 0o600 });
    retryWhileLockedSync(() => renameSync(temporaryPath, path));
  } finally {
    rmSync(temporaryPath, { force: true });
  }
}

/** Keeps `removeUnusedIndexes` from removing an index. */
export async function markIndexUsed(path: string): Promise<void> {
  await utimes(path, new Date(), new Date()).catch(() => {});
}

/** Removes the indexes that have long been unused, and what a window that died left half written. */
export async function removeUnusedIndexes(storageFolder: string): Promise<void> {
  for (const name of await readdir(storageFolder).catch(() => [])) {
    const path = join(storageFolder, name);
    const usedAt = (await stat(path).catch(() => undefined))?.mtimeMs ?? Date.now();
    if (Date.now() - usedAt > (name.endsWith('.tmp') ? HOUR_MS : MAX_UNUSED_MS)) await rm(path).catch(() => {});
  }
}

function computeChecksum(parts: readonly Uint8Array[]): Buffer {
  const hash = createHash('sha1').update(String(VERSION));
  for (const part of parts) hash.update(part);
  return hash.digest();
}
