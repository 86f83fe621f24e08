import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { getErrorCode } from '../../../../shared/errors';
import { Refusal } from './skip';

/** A file is held in memory whole, a few times over, while it is planned or written. */
const MAX_FILE_MIB = 64;
const WRITE_BITS = 0o222;
const PERMISSION_BITS = 0o7777;

export interface DiskFile {
  /** The file itself, where the path was that of a symlink. */
  target: string;
  stats: fs.BigIntStats;
  bytes: Buffer;
}

export function readFile(path: string): DiskFile {
  const stats = fs.lstatSync(path, { bigint: true });
  if (stats.isSymbolicLink()) return readFile(fs.realpathSync.native(path));
  if (!stats.isFile()) throw new Refusal('failed', 'is not a regular file');
  if (stats.size > MAX_FILE_MIB * 2 ** 20) throw new Refusal('too large', `is larger than ${MAX_FILE_MIB} MiB`);
  return { target: path, stats, bytes: fs.readFileSync(path) };
}

/** Undefined if there is no such file, as for an untitled document. */
export function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for all paths to one file, through symlinks and hard links. Some network drives have no inode numbers. */
export function identityOf(path: string, stats: fs.BigIntStats | undefined): string {
  return stats?.ino ? `${stats.dev}:${stats.ino}` : path;
}

/** The system lets root write anything, and a rename ignores the file's mode, so the mode is checked as well. */
export function checkWritable(path: string, stats: fs.BigIntStats): void {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    if (Number(stats.mode) & WRITE_BITS) return;
  } catch (error) {
    if (!isDenied(error) && getErrorCode(error) !== 'EROFS') throw error;
  }
  throw new Refusal('read-only', 'is read-only');
}

export interface WriteOptions {
  /** The name of the temporary file. */
  temp: string;
  /** Whether the new bytes reach the disk before they take the file's place. */
  flush: boolean;
}

/**
 * Swaps in the new bytes by renaming a temporary file beside the target, with the same mode and owner. Where that
 * would cut a hard link, or the folder or the owner does not allow it, the file is overwritten in place.
 */
export function writeFile(file: DiskFile, bytes: Buffer, { temp, flush }: WriteOptions): void {
  try {
    if (file.stats.nlink <= 1) {
      swap(file, bytes, join(dirname(file.target), temp), flush);
      return;
    }
  } catch (error) {
    removeTemp(file, temp);
    if (!isDenied(error)) throw error;
  }
  try {
    overwrite(file.target, bytes);
  } catch (error) {
    overwrite(file.target, file.bytes);
    throw error;
  }
}

/** Waits until what was written is on the disk. Some network and virtual file systems cannot do that. */
export function flushFile(fd: number): void {
  try {
    fs.fsyncSync(fd);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(String(getErrorCode(error)))) throw error;
  }
}

/** Waits until the names in a folder are on the disk, where the system lets a folder be flushed. Windows does not. */
export function flushFolder(path: string): void {
  try {
    withFile(fs.openSync(path, 'r'), flushFile);
  } catch (error) {
    if (!isDenied(error) && process.platform !== 'win32') throw error;
  }
}

export function removeTemp({ target }: DiskFile, temp: string): void {
  fs.rmSync(join(dirname(target), temp), { force: true });
}

function swap({ target, stats }: DiskFile, bytes: Buffer, temp: string, flush: boolean): void {
  const mode = Number(stats.mode) & PERMISSION_BITS;
  withFile(fs.openSync(temp, 'wx', mode), (fd) => {
    fs.writeFileSync(fd, bytes);
    const made = fs.fstatSync(fd);
    const [uid, gid] = [Number(stats.uid), Number(stats.gid)];
    if (made.uid !== uid || made.gid !== gid) fs.fchownSync(fd, uid, gid);
    // The umask, the write and a change of owner each drop bits.
    fs.fchmodSync(fd, mode);
    if (flush) flushFile(fd);
  });
  fs.renameSync(temp, target);
}

function overwrite(path: string, bytes: Buffer): void {
  withFile(fs.openSync(path, 'r+'), (fd) => {
    fs.writeFileSync(fd, bytes);
    fs.ftruncateSync(fd, bytes.length);
    flushFile(fd);
  });
}

export function withFile<T>(fd: number, use: (fd: number) => T): T {
  try {
    return use(fd);
  } finally {
    fs.closeSync(fd);
  }
}

function isDenied(error: unknown): boolean {
  return getErrorCode(error) === 'EACCES' || getErrorCode(error) === 'EPERM';
}
