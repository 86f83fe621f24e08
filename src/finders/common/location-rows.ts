import type * as vscode from 'vscode';
import { decodeAs } from '../../base/text/encoding';
import { createExcerpt } from '../../base/text/positions';
import { toDisplayPath } from '../../base/workspace/roots';
import { createHitRow, type Located } from '../../contract/rows';
import { readFileContent } from '../../engines/preview/file-content';

/** The lines of this many files are cached, and this many rows are created at one time. */
const MAX_CACHED_FILES = 200;
const BATCH_ROWS = 100;

/** Reads the lines that rows point at without opening documents, each of which a language server would analyse. */
export class LineReader {
  private readonly files = new Map<string, Promise<string[]>>();

  /**
   * Reads a file's lines, with its unsaved changes. A file that cannot be read has no lines, and its preview says why.
   */
  readLines(uri: vscode.Uri): Promise<string[]> {
    const key = uri.toString();
    const lines = this.files.get(key) ?? readLines(uri).catch(() => []);
    if (this.files.size >= MAX_CACHED_FILES) this.files.clear();
    this.files.set(key, lines);
    return lines;
  }

  /** Creates a row of the form `path:line:column: text`, with the range highlighted. */
  async createRow({ uri, range: { start, end } }: vscode.Location): Promise<Located> {
    const line = (await this.readLines(uri))[start.line] ?? '';
    const to = end.line === start.line ? end.character : line.length;
    const toPosition = ({ line, character }: vscode.Position) => ({ line, column: character });
    return createHitRow(uri, toDisplayPath(uri), {
      start: toPosition(start),
      end: toPosition(end),
      ...createExcerpt(line, start.character, to),
    });
  }
}

/** Creates rows a batch at a time, so that the first ones show early and few files are open at once. */
export async function* mapInBatches<T, Row>(all: readonly T[], toRow: (each: T) => Promise<Row>): AsyncIterable<Row[]> {
  for (let from = 0; from < all.length; from += BATCH_ROWS) {
    yield await Promise.all(all.slice(from, from + BATCH_ROWS).map(toRow));
  }
}

/** Orders locations by file, and then by their position in the file. */
export function compareLocations(a: vscode.Location, b: vscode.Location): number {
  return a.uri.path === b.uri.path ? a.range.start.compareTo(b.range.start) : a.uri.path.localeCompare(b.uri.path);
}

async function readLines(uri: vscode.Uri): Promise<string[]> {
  const content = await readFileContent(uri, true, new AbortController().signal);
  if (content.kind !== 'text') return [];
  const { encoding, bom } = content.format;
  return decodeAs((await content.bytes()).subarray(bom), encoding).split(/\r\n?|\n/);
}
