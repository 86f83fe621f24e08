import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const VERSION = 1;
/** Lists kept for one workspace: its folders, each with a few settings of the toggles. */
const KEPT_LISTS = 32;

/**
 * File lists on disk, for the next window. A file is one line with the version and a checksum, and then the paths with
 * NUL between them. It is only a cache: one that is damaged, or from another version, counts as missing.
 */
export class FileListCache {
  constructor(private readonly folder: string) {}

  read(key: string): string[] | undefined {
    try {
      const bytes = readFileSync(this.fileOf(key));
      const bodyStart = bytes.indexOf('\n') + 1;
      const body = bytes.subarray(bodyStart);
      if (bytes.toString('utf8', 0, bodyStart) !== headerOf(body)) return undefined;
      return body.length > 0 ? body.toString().split('\0') : [];
    } catch {
      return undefined;
    }
  }

  /** Another window may be reading or writing the same list, so the file is replaced in one step. */
  async write(key: string, paths: readonly string[]): Promise<void> {
    const body = Buffer.from(paths.join('\0'));
    const draft = `${this.fileOf(key)}.${process.pid}.tmp`;
    await mkdir(this.folder, { recursive: true });
    await writeFile(draft, [Buffer.from(headerOf(body)), body]);
    await rename(draft, this.fileOf(key));
    await this.removeOldest();
  }

  private async removeOldest(): Promise<void> {
    const files = (await readdir(this.folder)).map((name) => join(this.folder, name));
    if (files.length <= KEPT_LISTS) return;
    const dated = await Promise.all(files.map(async (file) => ({ file, time: (await stat(file)).mtimeMs })));
    for (const { file } of dated.sort((a, b) => b.time - a.time).slice(KEPT_LISTS)) await rm(file, { force: true });
  }

  private fileOf(key: string): string {
    return join(this.folder, `${sha1(key)}.list`);
  }
}

function headerOf(body: Buffer): string {
  return `${JSON.stringify({ version: VERSION, sha1: sha1(body) })}\n`;
}

function sha1(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('hex');
}
