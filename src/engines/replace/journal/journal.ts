import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { computeDigest } from '../../../base/text/digest';
import { flushFile, withFile } from '../files/disk';

/**
 * A journal is one line of JSON with its version, and then for each file a line of JSON and the file's old content. An
 * entry is on the disk before its file is touched, so a replace can be undone wherever it stopped.
 */
const VERSION = 1;
/** The search for the end of a line starts with the first number of bytes, and gives up after the second. */
const LINE_CHUNK_BYTES = 1024;
const MAX_LINE_BYTES = 256 * 1024;

export interface Journal {
  path: string;
  /** The name of the replace's temporary files, so that an undo can remove one that a crash left. */
  temp: string;
}

export interface OpenJournal extends Journal {
  /** The offsets of the first entry and of the end. */
  start: number;
  end: number;
  /** When the last entry was written, in milliseconds since 1970. */
  writtenAt: number;
}

export interface JournalEntry {
  path: string;
  /**
   * For a `file`, `before` holds its bytes. A `document` was edited in its editor, and `before` holds its text as
   * UTF-8.
   */
  kind: 'file' | 'document';
  encoding?: string;
  before: Buffer;
  /** The digest of the new bytes, or of a document's new text with CRLF as LF. */
  after: string;
}

export function createJournal(path: string): Journal {
  const temp = `.code-telescope-${randomUUID()}.tmp`;
  withFile(fs.openSync(path, 'wx', 0o600), (fd) => {
    fs.writeFileSync(fd, `${JSON.stringify({ version: VERSION, temp })}\n`);
    flushFile(fd);
  });
  return { path, temp };
}

/**
 * Calls `use` with a function that appends an entry, either whole or not at all. The entries are on the disk when this
 * returns.
 */
export function appendEntries<T>({ path }: Journal, use: (append: (entry: JournalEntry) => void) => T): T {
  return withFile(fs.openSync(path, 'r+'), (fd) => {
    let size = fs.fstatSync(fd).size;
    const result = use(({ before, ...entry }) => {
      const line = JSON.stringify({ ...entry, length: before.length, digest: computeDigest(before) });
      const record = Buffer.concat([Buffer.from(`${line}\n`), before]);
      try {
        for (let written = 0; written < record.length; ) {
          written += fs.writeSync(fd, record, written, record.length - written, size + written);
        }
      } catch (error) {
        fs.ftruncateSync(fd, size);
        throw error;
      }
      size += record.length;
    });
    flushFile(fd);
    return result;
  });
}

/** Throws if the journal is damaged, or is of a later version. */
export function readHeader(path: string): OpenJournal {
  const header = withFile(fs.openSync(path, 'r'), (fd) => readLine(fd, 0));
  const { version, temp } = header?.fields ?? {};
  if (typeof version === 'number' && version > VERSION) {
    throw new Error('That replace was made by a newer version of Code Telescope. Update to undo it.');
  }
  if (!header || version !== VERSION || typeof temp !== 'string' || !/^\.code-telescope-[\w-]+\.tmp$/.test(temp)) {
    throw new Error(`The undo journal is cut short or damaged, so nothing was restored: ${path}`);
  }
  const { size, mtimeMs } = fs.statSync(path);
  return { path, temp, start: header.next, end: size, writtenAt: mtimeMs };
}

/**
 * Returns false for a replace that stopped before its first file. A journal that cannot be read counts as having
 * entries, unless it is empty.
 */
export function hasEntries(path: string): boolean {
  try {
    const { start, end } = readHeader(path);
    return start < end;
  } catch {
    return Boolean(fs.statSync(path, { throwIfNoEntry: false })?.size);
  }
}

/** Lists the files that a journal names, as far as the journal can be read. Their old content is not read. */
export function readEntryPaths(path: string): string[] {
  return withFile(fs.openSync(path, 'r'), (fd) => {
    const paths: string[] = [];
    for (let at = readLine(fd, 0)?.next; at !== undefined; ) {
      const line = readLine(fd, at);
      const { path: file, length } = line?.fields ?? {};
      if (!line || typeof file !== 'string' || !isLength(length)) break;
      paths.push(file);
      at = line.next + length;
    }
    return paths;
  });
}

/** Reads the entry at an offset, and the offset of the next. Returns undefined if the entry is cut short or damaged. */
export function readEntry(fd: number, at: number, end: number): { entry: JournalEntry; next: number } | undefined {
  const line = readLine(fd, at);
  if (!line) return undefined;
  const { path, kind, encoding, after, length, digest } = line.fields;
  if (typeof path !== 'string' || typeof after !== 'string' || (kind !== 'file' && kind !== 'document'))
    return undefined;
  if (!isLength(length) || line.next + length > end) return undefined;
  const before = readBytes(fd, line.next, length);
  if (computeDigest(before) !== digest) return undefined;
  return {
    entry: { path, kind, encoding: typeof encoding === 'string' ? encoding : undefined, before, after },
    next: line.next + length,
  };
}

function isLength(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

function readLine(fd: number, at: number): { fields: Record<string, unknown>; next: number } | undefined {
  for (let length = LINE_CHUNK_BYTES; length <= MAX_LINE_BYTES; length *= 2) {
    const bytes = readBytes(fd, at, length);
    const end = bytes.indexOf('\n');
    if (end < 0) continue;
    try {
      return { fields: { ...JSON.parse(bytes.toString('utf8', 0, end)) }, next: at + end + 1 };
    } catch {
      return undefined;
    }
  }
  return undefined;
}

function readBytes(fd: number, at: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, fs.readSync(fd, bytes, 0, length, at));
}
