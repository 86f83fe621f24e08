import { computeDigest } from '../../../base/text/digest';
import { applyEdits, type Edit } from '../edits/edit';
import { asLf } from '../edits/line-endings';
import { contentOf, rewrite } from '../files/content';
import { checkWritable, readFile, type WriteOptions, writeFile } from '../files/disk';
import { changedSince, type Skip, skipOf } from '../files/skip';
import { appending, type Entry, type Journal } from '../journal/journal';
import type { File } from './plan-files';
import { mapSlice } from './time-slice';

/** Edits, and the digest of the text that they are for. */
export interface Write extends File {
  digest: string;
  edits: readonly Edit[];
}

/**
 * Flushing a file costs several times what writing it does, so a larger replace flushes its journal alone. If a power
 * cut then loses a file's new bytes, undo brings back the old ones.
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
 * Records the files in the journal and flushes that, and then saves those that come without an editor's text. One
 * answer for each file that there was time for: why it was left alone, or undefined.
 */
export function writeFiles({ journal, writes, flush }: WriteRequest): (Skip | undefined)[] {
  const recorded = appending(journal, (record) =>
    mapSlice(writes, (write) => {
      try {
        return write.text === undefined ? recordFile(write, record) : recordDocument(write, write.text, record);
      } catch (error) {
        return skipOf(write.path, error);
      }
    }),
  );
  return recorded.map((each) => (each && 'after' in each ? save(each, { temp: journal.temp, flush }) : each));
}

function save({ path, before, after }: PendingSave, options: WriteOptions): Skip | undefined {
  try {
    // Another program may have written the file while the journal was flushed.
    const file = readFile(path);
    if (!file.bytes.equals(before)) return changedSince(path, 'search');
    writeFile(file, after, options);
    return undefined;
  } catch (error) {
    return skipOf(path, error);
  }
}

type Append = (entry: Entry) => void;

function recordFile({ path, encoding, digest, edits }: Write, record: Append): PendingSave | Skip {
  const file = readFile(path);
  const content = contentOf(file.bytes, encoding);
  if (computeDigest(content.text) !== digest) return changedSince(path, 'search');
  checkWritable(file.target, file.stats);
  const bytes = rewrite(content, edits);
  record({ path, kind: 'file', before: file.bytes, after: computeDigest(bytes) });
  return { path, before: file.bytes, after: bytes };
}

function recordDocument({ path, encoding, digest, edits }: Write, text: string, record: Append): Skip | undefined {
  if (computeDigest(text) !== digest) return changedSince(path, 'search');
  record({
    path,
    kind: 'document',
    encoding,
    before: Buffer.from(text),
    after: computeDigest(asLf(applyEdits(text, edits))),
  });
  return undefined;
}
