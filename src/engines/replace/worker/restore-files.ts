import { openSync } from 'node:fs';
import { uptime } from 'node:os';
import { dirname } from 'node:path';
import { parseCellPath, stripCellName } from '../../../base/text/cell-path';
import { computeDigest } from '../../../base/text/digest';
import { parseCells } from '../../../base/text/notebook';
import { difference, type Edit } from '../edits/edit';
import { asLf } from '../edits/line-endings';
import { contentOf, rewrite } from '../files/content';
import { checkWritable, type DiskFile, flushFolder, readFile, removeTemp, withFile, writeFile } from '../files/disk';
import { changedSince, type Skip, skipOf } from '../files/skip';
import { type Entry, type OpenJournal, readEntry } from '../journal/journal';
import { isAnyOf } from '../unsaved-changes';
import { editsOfJson } from './notebook-edits';
import { BATCH_FILES, startSlice } from './time-slice';

/** How long after its entry in the journal a file may still have been written by the replace. */
const WRITE_DELAY_MS = 10_000;

export interface RestoreRequest {
  journal: OpenJournal;
  /** An offset in the journal. */
  at: number;
  /** The open documents by path, and whether each has unsaved changes. */
  open: ReadonlyMap<string, boolean>;
}

/** A document's entry, for the caller to undo in its editor. */
export interface OpenEntry {
  path: string;
  before: string;
  after: string;
}

export interface Restored {
  restored: number;
  skipped: Skip[];
  documents: OpenEntry[];
  /** The offset to go on from; undefined if the journal is damaged there. */
  next: number | undefined;
}

/**
 * Undoes the entries that there is time for. A file that is already as it was is passed over. The restored files are
 * on the disk when this returns, so that the journal can go.
 */
export function restoreFiles({ journal, at, open }: RestoreRequest): Restored {
  const result: Restored = { restored: 0, skipped: [], documents: [], next: at };
  const written = new Set<string>();
  const isUnsaved = isAnyOf([...open].flatMap(([path, isDirty]) => (isDirty ? stripCellName(path) : [])));
  const isOver = startSlice();
  withFile(openSync(journal.path, 'r'), (fd) => {
    for (let seen = 0; seen < BATCH_FILES && result.next !== undefined && result.next < journal.end; seen++) {
      const read = readEntry(fd, result.next, journal.end);
      result.next = read?.next;
      const target = read && restore(read.entry, { isOpen: open.has(read.entry.path), isUnsaved }, journal, result);
      if (target) written.add(target);
      if (isOver()) break;
    }
  });
  for (const folder of new Set([...written].map((path) => dirname(path)))) flushFolder(folder);
  return { ...result, restored: written.size };
}

/** The edits that take a document back: none if it is back already, and undefined if it has changed since. */
export function editsBack(text: string, { before, after }: OpenEntry): Edit[] | undefined {
  if (asLf(text) === asLf(before)) return [];
  return computeDigest(asLf(text)) === after ? [difference(text, before)] : undefined;
}

/** Gives the path that it wrote, if any. */
function restore(
  entry: Entry,
  { isOpen, isUnsaved }: { isOpen: boolean; isUnsaved(path: string): boolean },
  journal: OpenJournal,
  result: Restored,
): string | undefined {
  const { path, kind, before, after } = entry;
  if (kind === 'document' && isOpen) {
    result.documents.push({ path, before: before.toString(), after });
    return undefined;
  }
  try {
    const file = readFile(stripCellName(path));
    removeTemp(file, journal.temp);
    const bytes = kind === 'file' && wasLostInPowerCut(file, journal) ? before : oldBytes(entry, file);
    if (bytes?.equals(file.bytes)) return undefined;
    if (!bytes || isUnsaved(file.target)) {
      result.skipped.push(changedSince(path, 'replace'));
      return undefined;
    }
    checkWritable(file.target, file.stats);
    writeFile(file, bytes, { temp: journal.temp, flush: true });
    return file.target;
  } catch (error) {
    result.skipped.push(skipOf(path, error));
    return undefined;
  }
}

/**
 * A file whose new name reached the disk and whose bytes did not is empty, or all zeros. That is told from a file
 * which the user emptied by its time: the replace was the last to write it, and the machine has started since.
 */
function wasLostInPowerCut({ bytes, stats }: DiskFile, journal: OpenJournal): boolean {
  if (bytes.some((byte) => byte !== 0)) return false;
  const modifiedAt = Number(stats.mtimeMs);
  return modifiedAt <= journal.writtenAt + WRITE_DELAY_MS && modifiedAt < Date.now() - uptime() * 1000;
}

/** Undefined if the file is neither as the replace found it nor as it left it. */
function oldBytes({ path, kind, encoding, before, after }: Entry, { bytes }: DiskFile): Buffer | undefined {
  if (kind === 'file') return bytes.equals(before) || computeDigest(bytes) === after ? before : undefined;
  const content = contentOf(bytes, encoding);
  const cell = parseCellPath(path);
  const text = cell ? parseCells(content.text)?.[cell.index]?.text : content.text;
  const edits = text === undefined ? undefined : editsBack(text, { path, before: before.toString(), after });
  return edits && rewrite(content, cell ? editsOfJson(content.text, new Map([[cell.index, edits]])) : edits);
}
