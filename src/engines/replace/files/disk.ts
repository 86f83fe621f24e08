import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { getErrorCode } from '../../../../shared/errors';
import { retryWhileLockedSync } from '../../../base/store/locked-files';
import { SkipError } from './skip';

/** A file is held in memory whole, a few times over, while it is planned or written. */
const MAX_FILE_MIB = 64;
const WRITE_BITS = 0o222;
const PERMISSION_BITS = 0o7777;

export interface DiskFile {
  /** The path of the file itself. If a symlink was read, this is the path that it leads to. */
  target: string;
  stats: fs.BigIntStats;
  bytes: Buffer;
}

export function readFile(path: string): DiskFile {
  const stats = fs.lstatSync(path, { bigint: true });
  if (stats.isSymbolicLink()) return readFile(fs.realpathSync.native(path));
  if (!stats.isFile()) throw new SkipError('failed', 'is not a regular file');
  if (stats.size > MAX_FILE_MIB * 2 ** 20) throw new SkipError('too large', `is larger than ${MAX_FILE_MIB} MiB`);
  return { target: path, stats, bytes: retryWhileLockedSync(() => fs.readFileSync(path)) };
}

/** Returns undefined if there is no such file, as for an untitled document. */
export function statIfExists(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/**
 * Returns a key that is the same for all paths to one file, through symlinks and hard links. Some network drives have
 * no inode numbers, and there the key is the path.
 */
export function getFileIdentity(path: string, stats: fs.BigIntStats | undefined): string {
  return stats?.ino ? `${stats.dev}:${stats.ino}` : path;
}

/** Returns a test of whether a path leads to one of these files, directly or through a link. */
export function createSameFileTest(paths: Iterable<string>): (path: string) => boolean {
  const identities = new Set([...paths].map((path) => getFileIdentity(path, statIfExists(path))));
  return (path) => identities.size > 0 && identities.has(getFileIdentity(path, statIfExists(path)));
}

/**
 * Throws a `SkipError` for a read-only file. The system lets root write anything, and a rename ignores the file's mode,
 * so the mode is checked as well as the access.
 */
export function checkWritable(path: string, stats: fs.BigIntStats): void {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    if (Number(stats.mode) & WRITE_BITS) return;
  } catch (error) {
    if (!isPermissionError(error) && getErrorCode(error) !== 'EROFS') throw error;
  }
  throw new SkipError('read-only', 'is read-only');
}

export interface WriteOptions {
  /** The name of the temporary file. */
  temp: string;
  /** Whether the new bytes reach the disk before they take the file's place. */
  flush: boolean;
}

/**
 * Replaces a file's bytes by renaming a temporary file, with the same mode and owner, over it. Where that would break a
 * hard link, or the folder or the owner does not allow it, the file is overwritten in place.
 */
export function writeFile(file: DiskFile, bytes: Buffer, { temp, flush }: WriteOptions): void {
  try {
    if (file.stats.nlink <= 1) {
      replaceByRename(file, bytes, join(dirname(file.target), temp), flush);
      return;
    }
  } catch (error) {
    removeTempFile(file, temp);
    if (!isPermissionError(error)) throw error;
  }
  overwriteInPlace(file, bytes);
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
    if (!isPermissionError(error) && process.platform !== 'win32') throw error;
  }
}

export function removeTempFile({ target }: DiskFile, temp: string): void {
  retryWhileLockedSync(() => fs.rmSync(join(dirname(target), temp), { force: true }));
}

function replaceByRename(file: DiskFile, bytes: Buffer, temp: string, flush: boolean): void {
  const { target, stats } = file;
  const mode = Number(stats.mode) & PERMISSION_BITS;
  withFile(fs.openSync(temp, 'wx', mode), (fd) => {
    fs.writeFileSync(fd, bytes);
    const tempStats = fs.fstatSync(fd);
    const [uid, gid] = [Number(stats.uid), Number(stats.gid)];
    if (tempStats.uid !== uid || tempStats.gid !== gid) fs.fchownSync(fd, uid, gid);
    // The mode is set last, because the umask, the write and a change of owner can each clear permission bits.
    fs.fchmodSync(fd, mode);
    if (flush) flushFile(fd);
  });
  retryWhileLockedSync((isRetry) => {
    if (isRetry) checkUnchanged(file);
    fs.renameSync(temp, target);
  });
}

/** The program that held a file may have been writing it, and its work must not be overwritten. */
function checkUnchanged({ target, bytes }: DiskFile): void {
  if (!fs.readFileSync(target).equals(bytes)) throw new SkipError('changed', 'was changed by another program');
}

/** If the write fails, the old bytes are put back. */
function overwriteInPlace(file: DiskFile, bytes: Buffer): void {
  const openFile = (): number => fs.openSync(file.target, 'r+');
  const write = (fd: number, content: Buffer): void =>
    withFile(fd, () => {
      fs.writeFileSync(fd, content);
      fs.ftruncateSync(fd, content.length);
      flushFile(fd);
    });
  const opened = retryWhileLockedSync(() => {
    checkUnchanged(file);
    return openFile();
  });
  try {
    write(opened, bytes);
  } catch (error) {
    write(retryWhileLockedSync(openFile), file.bytes);
    throw error;
  }
}

export function withFile<T>(fd: number, use: (fd: number) => T): T {
  try {
    return use(fd);
  } finally {
    fs.closeSync(fd);
  }
}

function isPermissionError(error: unknown): boolean {
  return getErrorCode(error) === 'EACCES' || getErrorCode(error) === 'EPERM';
}
