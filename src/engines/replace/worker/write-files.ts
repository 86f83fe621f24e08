import { computeDigest } from '../../../base/text/digest';
import { applyEdits, type Edit } from '../edits/edit';
import { normalizeToLf } from '../edits/line-endings';
import { decodeContent, encodeEdited } from '../files/content';
import { checkWritable, readFile, type WriteOptions, writeFile } from '../files/disk';
import { type Skip, skipAsChanged, skipForError } from '../files/skip';
import { appendEntries, type Journal, type JournalEntry } from '../journal/journal';
import type { FileSource } from './plan-files';
import { mapForTimeSlice } from './time-slice';

/** A write holds the edits of one file, and the digest of the text that they are for. */
export interface Write extends FileSource {
  digest: string;
  edits: readonly Edit[];
}

/**
 * A replace of more files than this flushes only its journal, because flushing a file costs several times what writing
 * it does. If a power cut then loses a file's new bytes, undo brings back the old ones.
 */
export const MAX_FLUSHED_FILES = 200;

export interface WriteRequest {
  journal: Journal;
  writes: readonly Write[];
  /** Whether each file is flushed to the disk too. The journal always is. */
  flush: boolean;
}

/** A closed file that is in the journal, and is yet to be saved. */
interface PendingSave {
  path: string;
  before: Buffer;
  after: Buffer;
}

/**
 * Records the files in the journal, flushes the journal, and then saves the files that come without an editor's text.
 * Returns a result for each leading file that fits in one time slice: why it was skipped, or undefined if it was not.
 */
export function writeFiles({ journal, writes, flush }: WriteRequest): (Skip | undefined)[] {
  const recorded = appendEntries(journal, (record) =>
    mapForTimeSlice(writes, (write) => {
      try {
        return write.text === undefined ? recordFile(write, record) : recordDocument(write, write.text, record);
      } catch (error) {
        return skipForError(write.path, error);
      }
    }),
  );
  return recorded.map((each) => (each && 'after' in each ? saveFile(each, { temp: journal.temp, flush }) : each));
}

function saveFile({ path, before, after }: PendingSave, options: WriteOptions): Skip | undefined {
  try {
    // Another program may have written the file while the journal was flushed.
    const file = readFile(path);
    if (!file.bytes.equals(before)) return skipAsChanged(path, 'search');
    writeFile(file, after, options);
    return undefined;
  } catch (error) {
    return skipForError(path, error);
  }
}

type AppendEntry = (entry: JournalEntry) => void;

function recordFile({ path, encoding, digest, edits }: Write, record: AppendEntry): PendingSave | Skip {
  const file = readFile(path);
  const content = decodeContent(file.bytes, encoding);
  if (computeDigest(content.text) !== digest) return skipAsChanged(path, 'search');
  checkWritable(file.target, file.stats);
  const bytes = encodeEdited(content, edits);
  record({ path, kind: 'file', before: file.bytes, after: computeDigest(bytes) });
  return { path, before: file.bytes, after: bytes };
}

function recordDocument({ path, encoding, digest, edits }: Write, text: string, record: AppendEntry): Skip | undefined {
  if (computeDigest(text) !== digest) return skipAsChanged(path, 'search');
  record({
    path,
    kind: 'document',
    encoding,
    before: Buffer.from(text),
    after: computeDigest(normalizeToLf(applyEdits(text, edits))),
  });
  return undefined;
}
