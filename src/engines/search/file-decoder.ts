import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { getErrorCode } from '../../../shared/errors';
import { decodeAs, detectFormat } from '../../base/text/encoding';
import { type Cell, decodeCells, isJupyterPath } from '../../base/text/notebook';
import { getScanEncoding, isInOtherEncoding, MAX_DECODED_BYTES } from './encoding-survey';
import type { ScanOptions, SearchListener } from './ripgrep';

/** About this much decoded text goes to one run of ripgrep. */
const BATCH_CHARACTERS = 4_000_000;
/**
 * The limit for notebooks is high, because most of a large one is its outputs, which are dropped as soon as it is
 * parsed.
 */
const MAX_NOTEBOOK_BYTES = 256 * 2 ** 20;

/** Names a file, or one cell of a notebook. */
export interface FileOrCell {
  path: string;
  cell?: Cell & { index: number };
}

/** Reads the texts that ripgrep cannot read itself: the cells of notebooks, and files that need decoding first. */
export class FileDecoder {
  private readonly notebooks = new Map<string, { version: string; cells: Cell[] | undefined; isMisread: boolean }>();

  /** Lists the files as searches see them, with each notebook replaced by its cells. */
  async expandNotebooks(
    scanOptions: ScanOptions,
    paths: readonly string[],
    listener: SearchListener,
  ): Promise<FileOrCell[]> {
    const parts: FileOrCell[] = [];
    for (const path of paths) {
      if (isJupyterPath(path)) parts.push(...(await this.readNotebookCells(scanOptions, path, listener)));
      else parts.push({ path });
    }
    return parts;
  }

  /**
   * Yields the decoded texts of files and cells in batches. Files whose configured encoding proves wrong are added to
   * `misread`.
   */
  async *decode(
    scanOptions: ScanOptions,
    paths: readonly string[],
    misread: Set<string>,
    listener: SearchListener,
  ): AsyncGenerator<(FileOrCell & { text: string })[]> {
    let batch: (FileOrCell & { text: string })[] = [];
    let chars = 0;
    for (const path of paths) {
      listener.signal?.throwIfAborted();
      for (const part of await this.expandNotebooks(scanOptions, [path], listener)) {
        if (part.cell && this.notebooks.get(join(scanOptions.folder, path))?.isMisread) misread.add(path);
        const text = part.cell?.text ?? (await readDecoded(scanOptions, path, misread, listener));
        if (!text) continue;
        batch.push({ ...part, text });
        chars += text.length;
      }
      if (chars < BATCH_CHARACTERS) continue;
      yield batch;
      [batch, chars] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }

  private async readNotebookCells(
    scanOptions: ScanOptions,
    path: string,
    listener: SearchListener,
  ): Promise<FileOrCell[]> {
    const absolute = join(scanOptions.folder, path);
    const stats = await stat(absolute).catch(() => undefined);
    const version = `${stats?.ctimeMs}/${stats?.mtimeMs}/${stats?.size}`;
    let cached = this.notebooks.get(absolute);
    if (cached?.version !== version) {
      const bytes = await readFileUpTo(scanOptions, path, MAX_NOTEBOOK_BYTES, listener);
      if (!bytes) return [];
      cached = { version, cells: decodeCells(bytes), isMisread: isInOtherEncoding(bytes, 'utf8') };
      this.notebooks.set(absolute, cached);
    }
    if (cached.cells) return cached.cells.map((cell, index) => ({ path, cell: { ...cell, index } }));
    listener.warn?.(`${path} is not a valid notebook, so it is searched as plain text.`);
    return [{ path }];
  }
}

/** Reads and decodes a file. Returns undefined if it is binary or cannot be read. */
async function readDecoded(
  scanOptions: ScanOptions,
  path: string,
  misread: Set<string>,
  listener: SearchListener,
): Promise<string | undefined> {
  const bytes = await readFileUpTo(scanOptions, path, MAX_DECODED_BYTES, listener);
  const format = bytes && detectFormat(bytes, getScanEncoding(scanOptions, path));
  if (!bytes || !format) return undefined;
  if (isInOtherEncoding(bytes, format.encoding)) misread.add(path);
  return decodeAs(bytes.subarray(format.bom), format.encoding);
}

/**
 * Reads a file. If it is too large or cannot be read, this warns and returns undefined. A deleted file needs no
 * warning.
 */
async function readFileUpTo(
  scanOptions: ScanOptions,
  path: string,
  maxBytes: number,
  listener: SearchListener,
): Promise<Buffer | undefined> {
  const absolute = join(scanOptions.folder, path);
  try {
    const stats = await stat(absolute);
    if (!stats.isFile()) return undefined;
    if (stats.size <= maxBytes) return await readFile(absolute);
    listener.warn?.(
      `${path} may have matches that are not shown, as it is over ${maxBytes / 2 ** 20} MB and needs decoding.`,
    );
  } catch (error) {
    if (getErrorCode(error) !== 'ENOENT') listener.warn?.(`Some files could not be read, such as ${path}.`);
  }
  return undefined;
}
