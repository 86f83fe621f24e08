import { isAscii, isUtf8 } from 'node:buffer';
import { closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hasLoneCr } from '../../base/text/line-ends';
import { isJupyterPath } from '../../base/text/notebook';
import { KIND, type Kind, type Stamp } from './file-table';
import { Signer } from './signature';

/** A larger file gets no signature, so every search reads it. */
const MAX_SIGNED_BYTES = 64 * 2 ** 20;
/** ripgrep reads at least this much of a file, and looks for a NUL in it, before it searches any of it. */
const BINARY_SNIFF_BYTES = 1024;
/** Most files fit in a buffer of this size. */
const BUFFER_BYTES = 2 ** 18;
/** These are `ſ` and the Kelvin sign in GB18030, the only legacy encoding that has letters which fold to ASCII. */
const FOLDING_TO_ASCII = ['81309737', '8136bf32'].map((hex) => Buffer.from(hex, 'hex'));

/** Names a file to read. The stamp is the one that the sweep saw. */
export interface UnreadFile {
  path: string;
  stamp: Stamp;
}

export interface FileContent {
  kind: Kind;
  signature?: Uint8Array;
}

/** Reads files for the index. */
export class FileReader {
  private readonly signer = new Signer();
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);

  /** A file that cannot be read, or has changed since the sweep, stays unread. The next sweep finds it again. */
  read(folder: string, { path, stamp }: UnreadFile): FileContent {
    let file: number | undefined;
    try {
      // Without this flag, a pipe that has taken the file's place would block the thread.
      file = openSync(join(folder, path), constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
      const content = this.readOpened(file, path, stamp.size);
      const { size, mtimeMs, ctimeMs, ino } = statSync(join(folder, path));
      const isUnchanged =
        size === stamp.size && mtimeMs === stamp.mtimeMs && ctimeMs === stamp.ctimeMs && ino === stamp.ino;
      return isUnchanged ? content : { kind: KIND.unread };
    } catch {
      return { kind: KIND.unread };
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }

  private readOpened(file: number, path: string, size: number): FileContent {
    const head = this.buffer.subarray(0, fill(file, this.buffer));
    // ripgrep decodes UTF-16 that has a byte-order mark, and a notebook is searched by its cells.
    if (hasUtf16Bom(head) || isJupyterPath(path)) return { kind: KIND.irregular };
    if (head.subarray(0, BINARY_SNIFF_BYTES).includes(0)) return { kind: KIND.binary };
    if (head.length === size) return this.examine(head);
    // A file that is longer than its size says, as in `/proc`, is made up anew for each read.
    if (size > MAX_SIGNED_BYTES || size < head.length) return { kind: KIND.irregular };
    const bytes = Buffer.allocUnsafe(size);
    const length = head.copy(bytes) + fill(file, bytes.subarray(head.length));
    return length === size ? this.examine(bytes) : { kind: KIND.irregular };
  }

  private examine(bytes: Buffer): FileContent {
    const kind = isAscii(bytes) ? KIND.ascii : isUtf8(bytes) ? KIND.utf8 : KIND.irregular;
    if (kind === KIND.irregular && FOLDING_TO_ASCII.some((letter) => bytes.includes(letter))) return { kind };
    return { kind: bytes.includes(0) || hasLoneCr(bytes) ? KIND.irregular : kind, signature: this.signer.sign(bytes) };
  }
}

/** Reads until the buffer is full or the file ends, and returns the number of bytes. */
function fill(file: number, buffer: Buffer): number {
  let length = 0;
  for (let got = -1; got !== 0 && length < buffer.length; length += got)
    got = readSync(file, buffer, length, buffer.length - length, null);
  return length;
}

function hasUtf16Bom(head: Buffer): boolean {
  return head.length >= 2 && [0xfffe, 0xfeff].includes(head.readUInt16BE());
}
