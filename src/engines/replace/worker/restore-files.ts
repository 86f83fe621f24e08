import { openSync } from 'node:fs';
import { uptime } from 'node:os';
import { dirname } from 'node:path';
import { parseCellPath, stripCellName } from '../../../base/text/cell-path';
import { computeDigest } from '../../../base/text/digest';
import { parseCells } from '../../../base/text/notebook';
import { computeMinimalEdit, type Edit } from '../edits/edit';
import { normalizeToLf } from '../edits/line-endings';
import { decodeContent, encodeEdited } from '../files/content';
import {
  checkWritable,
  createSameFileTest,
  type DiskFile,
  flushFolder,
  readFile,
  removeTempFile,
  withFile,
  writeFile,
} from '../files/disk';
import { type Skip, skipAsChanged, skipForError } from '../files/skip';
import { type JournalEntry, type OpenJournal, readEntry } from '../journal/journal';
import { toJsonEdits } from './notebook-edits';
import { BATCH_FILES, startTimeSlice } from './time-slice';

/** The replace may have written a file up to this long after the journal's last entry. */
const WRITE_DELAY_MS = 10_000;

interface RestoreRequest {
  journal: OpenJournal;
  /** The offset in the journal of the first entry to undo. */
  at: number;
  /** The open documents by path, and whether each has unsaved changes. */
  open: ReadonlyMap<string, boolean>;
}

/** The journal entry of an open document, which the caller undoes in its editor. */
export interface DocumentEntry {
  path: string;
  before: string;
  after: string;
}

interface RestoreResult {
  /** The files that were written. A notebook can be among them in several slices, once for each cell. */
  restored: string[];
  skipped: Skip[];
  documents: DocumentEntry[];
  /** The offset to continue from. It is undefined if the journal is damaged there. */
  next: number | undefined;
}

/**
 * Undoes the entries that fit in one time slice. A file that already has its old content is left alone. The restored
 * files are on the disk when this returns, so the journal can then be removed.
 */
export function restoreFiles({ journal, at, open }: RestoreRequest): RestoreResult {
  const result: RestoreResult = { restored: [], skipped: [], documents: [], next: at };
  const written = new Set<string>();
  const isUnsaved = createSameFileTest([...open].flatMap(([path, isDirty]) => (isDirty ? stripCellName(path) : [])));
  const isOver = startTimeSlice();
  withFile(openSync(journal.path, 'r'), (fd) => {
    for (let seen = 0; seen < BATCH_FILES && result.next !== undefined && result.next < journal.end; seen++) {
      const read = readEntry(fd, result.next, journal.end);
      result.next = read?.next;
      const target =
        read && restoreEntry(read.entry, { isOpen: open.has(read.entry.path), isUnsaved }, journal, result);
      if (target) written.add(target);
      if (isOver()) break;
    }
  });
  for (const folder of new Set([...written].map((path) => dirname(path)))) flushFolder(folder);
  return { ...result, restored: [...written] };
}

/**
 * Returns the edits that give a document its old text. There are none if it has that text already, and the result is
 * undefined if the document has changed since the replace.
 */
export function computeUndoEdits(text: string, { before, after }: DocumentEntry): Edit[] | undefined {
  if (normalizeToLf(text) === normalizeToLf(before)) return [];
  return computeDigest(normalizeToLf(text)) === after ? [computeMinimalEdit(text, before)] : undefined;
}

/** Undoes one entry, and returns the path that it wrote, if any. */
function restoreEntry(
  entry: JournalEntry,
  { isOpen, isUnsaved }: { isOpen: boolean; isUnsaved(path: string): boolean },
  journal: OpenJournal,
  result: RestoreResult,
): string | undefined {
  const { path, kind, before, after } = entry;
  if (kind === 'document' && isOpen) {
    result.documents.push({ path, before: before.toString(), after });
    return undefined;
  }
  try {
    const file = readFile(stripCellName(path));
    removeTempFile(file, journal.temp);
    const bytes = kind === 'file' && wasLostInPowerCut(file, journal) ? before : computeOldBytes(entry, file);
    if (bytes?.equals(file.bytes)) return undefined;
    if (!bytes || isUnsaved(file.target)) {
      result.skipped.push(skipAsChanged(path, 'replace'));
      return undefined;
    }
    checkWritable(file.target, file.stats);
    writeFile(file, bytes, { temp: journal.temp, flush: true });
    return file.target;
  } catch (error) {
    result.skipped.push(skipForError(path, error));
    return undefined;
  }
}

/**
 * Tells whether a power cut lost a file's new bytes. If the rename reached the disk and the bytes did not, the file is
 * empty or all zeros. Its modification time tells it from a file that the user emptied: the replace was the last to
 * write it, and the machine has started since.
 */
function wasLostInPowerCut({ bytes, stats }: DiskFile, journal: OpenJournal): boolean {
  if (bytes.some((byte) => byte !== 0)) return false;
  const modifiedAt = Number(stats.mtimeMs);
  return modifiedAt <= journal.writtenAt + WRITE_DELAY_MS && modifiedAt < Date.now() - uptime() * 1000;
}

/**
 * Returns the bytes to restore, or undefined if the file is neither as the replace found it nor as the replace left it.
 */
function computeOldBytes(
  { path, kind, encoding, before, after }: JournalEntry,
  { bytes }: DiskFile,
): Buffer | undefined {
  if (kind === 'file') return bytes.equals(before) || computeDigest(bytes) === after ? before : undefined;
  const content = decodeContent(bytes, encoding);
  const cell = parseCellPath(path);
  const text = cell ? parseCells(content.text)?.[cell.index]?.text : content.text;
  const edits = text === undefined ? undefined : computeUndoEdits(text, { path, before: before.toString(), after });
  return edits && encodeEdited(content, cell ? toJsonEdits(content.text, new Map([[cell.index, edits]])) : edits);
}
