import type { Stats } from 'node:fs';
import type { SignatureTest } from './signature-test';

/** Says what reading a file showed. */
export const KIND = {
  /** The file has not been read since it last changed. */
  unread: 0,
  ascii: 1,
  utf8: 2,
  /** The encoding survey may want this file, as it has a NUL, a lone CR or invalid UTF-8, or could not be examined. */
  irregular: 3,
  /** The file has a NUL so early that ripgrep leaves it out of a search of its folder. */
  binary: 4,
} as const;
export type Kind = (typeof KIND)[keyof typeof KIND];

/** A file is taken to be unchanged for as long as these are. A rename keeps `mtimeMs`, but not `ctimeMs` or `ino`. */
export type Stamp = Pick<Stats, 'size' | 'mtimeMs' | 'ctimeMs' | 'ino'>;

const STAMP_FIELDS = 4;
/** A file's entry has its kind, and the offset and length of its signature. Length 0 means that it has none. */
const ENTRY_FIELDS = 3;
const GROWTH = 1.5;

/**
 * Holds the stamp, the kind and the signature of each file, under an id. They are in a few large arrays, because an
 * object for each file would take as much memory as its signature.
 */
export class FileTable {
  private paths: string[] = [];
  private readonly ids = new Map<string, number>();
  private stamps = new Float64Array(0);
  private entries = new Uint32Array(0);
  private signatures = new Uint8Array(0);
  /** This much of `signatures` is in use, including what `compact` would free. */
  signatureBytes = 0;

  /** Reads the parts that `serialize` returned. */
  static deserialize([paths, stamps, entries, signatures]: readonly Uint8Array<ArrayBuffer>[]): FileTable {
    if (!paths || !stamps || !entries || !signatures) throw new Error('A part of the index is missing.');
    const table = new FileTable();
    table.paths = paths.length > 0 ? Buffer.from(paths.buffer).toString().split('\0') : [];
    for (const [id, path] of table.paths.entries()) table.ids.set(path, id);
    table.stamps = new Float64Array(stamps.buffer);
    table.entries = new Uint32Array(entries.buffer);
    table.signatures = signatures;
    table.signatureBytes = signatures.length;
    return table;
  }

  /** Returns the files with these ids as bytes. Their signatures take `signatures` as it is, so compact it first. */
  serialize(ids: readonly number[]): Uint8Array[] {
    const stamps = new Float64Array(ids.length * STAMP_FIELDS);
    const entries = new Uint32Array(ids.length * ENTRY_FIELDS);
    for (const [at, id] of ids.entries()) {
      stamps.set(this.stamps.subarray(id * STAMP_FIELDS, (id + 1) * STAMP_FIELDS), at * STAMP_FIELDS);
      entries.set(this.entries.subarray(id * ENTRY_FIELDS, (id + 1) * ENTRY_FIELDS), at * ENTRY_FIELDS);
    }
    const paths = Buffer.from(ids.map((id) => this.getPath(id)).join('\0'));
    const signatures = this.signatures.subarray(0, this.signatureBytes);
    return [paths, new Uint8Array(stamps.buffer), new Uint8Array(entries.buffer), signatures];
  }

  get count(): number {
    return this.paths.length;
  }

  find(path: string): number | undefined {
    return this.ids.get(path);
  }

  /** Adds an unread file, and returns its id. */
  add(path: string): number {
    const id = this.paths.push(path) - 1;
    this.ids.set(path, id);
    this.stamps = ensureLength(this.stamps, this.count * STAMP_FIELDS, Float64Array);
    this.entries = ensureLength(this.entries, this.count * ENTRY_FIELDS, Uint32Array);
    return id;
  }

  getPath(id: number): string {
    return this.paths[id] ?? '';
  }

  getKind(id: number): Kind {
    return (this.entries[id * ENTRY_FIELDS] ?? KIND.unread) as Kind;
  }

  getStamp(id: number): Stamp {
    const [size = 0, mtimeMs = 0, ctimeMs = 0, ino = 0] = this.stamps.subarray(
      id * STAMP_FIELDS,
      (id + 1) * STAMP_FIELDS,
    );
    return { size, mtimeMs, ctimeMs, ino };
  }

  hasStamp(id: number, { size, mtimeMs, ctimeMs, ino }: Stamp): boolean {
    const { stamps } = this;
    const at = id * STAMP_FIELDS;
    return stamps[at] === size && stamps[at + 1] === mtimeMs && stamps[at + 2] === ctimeMs && stamps[at + 3] === ino;
  }

  /** Records that a file has changed, which makes it unread. */
  setStamp(id: number, { size, mtimeMs, ctimeMs, ino }: Stamp): void {
    this.stamps.set([size, mtimeMs, ctimeMs, ino], id * STAMP_FIELDS);
    this.setContent(id, KIND.unread);
  }

  setContent(id: number, kind: Kind, signature: Uint8Array = new Uint8Array(0)): void {
    this.entries.set([kind, this.signatureBytes, signature.length], id * ENTRY_FIELDS);
    this.signatures = ensureLength(this.signatures, this.signatureBytes + signature.length, Uint8Array);
    this.signatures.set(signature, this.signatureBytes);
    this.signatureBytes += signature.length;
  }

  /** A file with no signature may always match. */
  mayMatch(id: number, test: SignatureTest): boolean {
    const length = this.entries[id * ENTRY_FIELDS + 2] ?? 0;
    return length === 0 || test(this.signatures, this.entries[id * ENTRY_FIELDS + 1] ?? 0, length);
  }

  /** Frees the spare room, and the signatures that files had before they changed. */
  compact(): void {
    const { entries, count } = this;
    let total = 0;
    for (let id = 0; id < count; id++) total += entries[id * ENTRY_FIELDS + 2] ?? 0;
    const signatures = new Uint8Array(total);
    let end = 0;
    for (let at = 0; at < count * ENTRY_FIELDS; at += ENTRY_FIELDS) {
      const [offset, length] = [entries[at + 1] ?? 0, entries[at + 2] ?? 0];
      signatures.set(this.signatures.subarray(offset, offset + length), end);
      entries[at + 1] = end;
      end += length;
    }
    this.signatures = signatures;
    this.signatureBytes = total;
    this.stamps = this.stamps.slice(0, count * STAMP_FIELDS);
    this.entries = entries.slice(0, count * ENTRY_FIELDS);
  }
}

function ensureLength<T extends Uint8Array | Uint32Array | Float64Array>(
  array: T,
  length: number,
  Type: new (length: number) => T,
): T {
  if (array.length >= length) return array;
  const larger = new Type(Math.ceil(length * GROWTH));
  larger.set(array);
  return larger;
}
