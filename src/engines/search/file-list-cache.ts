import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { retryWhileLocked } from '../../base/store/locked-files';

const VERSION = 1;
/**
 * This many lists are cached for one workspace, enough for each of its folders with a few combinations of the toggles.
 */
const MAX_CACHED_LISTS = 32;

/**
 * Caches file lists on disk for the next window. A cache file has one line with the version and a checksum, and then
 * the paths separated by NUL. A file that is damaged or from another version counts as missing.
 */
export class FileListCache {
  /** Writes run one at a time, because two writes of one list would share a temporary file. */
  private readonly enqueue = pLimit(1);

  constructor(private readonly folder: string) {}

  read(key: string): string[] | undefined {
    try {
      const bytes = readFileSync(this.getCachePath(key));
      const bodyStart = bytes.indexOf('\n') + 1;
      const body = bytes.subarray(bodyStart);
      if (bytes.toString('utf8', 0, bodyStart) !== buildHeader(body)) return undefined;
      return body.length > 0 ? body.toString().split('\0') : [];
    } catch {
      return undefined;
    }
  }

  write(key: string, paths: readonly string[]): Promise<void> {
    return this.enqueue(() => this.replaceFile(key, paths));
  }

  /** Another window may be reading or writing the same list, so the file is replaced in one step. */
  private async replaceFile(key: string, paths: readonly string[]): Promise<void> {
    const body = Buffer.from(paths.join('\0'));
    const temporaryPath = `${this.getCachePath(key)}.${process.pid}.tmp`;
    await mkdir(this.folder, { recursive: true });
    await writeFile(temporaryPath, [Buffer.from(buildHeader(body)), body]);
    await retryWhileLocked(() => rename(temporaryPath, this.getCachePath(key)));
    await this.removeOldest();
  }

  private async removeOldest(): Promise<void> {
    const files = (await readdir(this.folder)).map((name) => join(this.folder, name));
    if (files.length <= MAX_CACHED_LISTS) return;
    const dated = await Promise.all(files.map(async (file) => ({ file, time: (await stat(file)).mtimeMs })));
    for (const { file } of dated.sort((a, b) => b.time - a.time).slice(MAX_CACHED_LISTS))
      await rm(file, { force: true });
  }

  private getCachePath(key: string): string {
    return join(this.folder, `${sha1(key)}.list`);
  }
}

function buildHeader(body: Buffer): string {
  return `${JSON.stringify({ version: VERSION, sha1: sha1(body) })}\n`;
}

function sha1(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('hex');
}
