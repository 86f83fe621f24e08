import { getRowLabel, type PackedRow, type Row, unpackRow } from '../row';
import { ASCII_CLASS, BONUS, isWordByte, LETTER_BITS, MASK_BIT, packNonAsciiUnit, START_CLASS } from './chars';

/** A full array grows by this factor. The factor is small, because the spare room lives as long as the list. */
const GROWTH_FACTOR = 1.25;
export const SLASH = 47;
export const DOT = 46;

/**
 * Holds the rows of a list in a layout for matching: one buffer with a byte for each character, and a few numbers for
 * each row.
 */
export class Table {
  count = 0;
  bytes = new Uint8Array(0);
  /** This holds fzf's bonus for each byte. */
  bonuses = new Uint8Array(0);
  /** Row `i` is the bytes from `starts[i]` to `starts[i + 1]`. */
  starts = new Int32Array(1);
  /** A row's name is a file's name, or else the text before the detail. These are its offsets in `bytes`. */
  nameStarts = new Int32Array(0);
  nameEnds = new Int32Array(0);
  /** These masks have a bit (see `MASK_BIT`) for each character in the row, and for each character in its name. */
  masks = new Int32Array(0);
  nameMasks = new Int32Array(0);
  /** These masks hold the characters that start a word of the name, and those among the two after a word's start. */
  startMasks = new Int32Array(0);
  followMasks = new Int32Array(0);
  /** These masks hold the characters of the name up to its first dot, and the letters that start a word there. */
  stemMasks = new Int32Array(0);
  initialMasks = new Int32Array(0);
  /** Shortness breaks ties. It has 15 bits, and is higher for a shorter name and then for a shorter row. */
  shortness = new Int32Array(0);
  /** These hold the first byte of each name, and the length of the name up to its first dot. */
  nameFirstBytes = new Uint8Array(0);
  stemLengths = new Uint8Array(0);
  /** Each row's boost is scaled to run from 0 to 255. */
  boosts = new Uint8Array(0);
  hasBoosts = false;
  /** The value is 1 for a row that is a path and nothing else. */
  isPath = new Uint8Array(0);
  /** These rows are listed first, whatever the query. */
  readonly pinned: number[] = [];
  /** These rows are kept whole, because they cannot be rebuilt from their bytes. */
  private readonly wholeRows = new Map<number, Row>();

  add(rows: readonly PackedRow[]): void {
    this.reserveRows(rows.length);
    let size = this.end;
    for (const row of rows) size += (typeof row === 'string' ? row : getRowLabel(row)).length;
    this.reserveBytes(size);
    for (const row of rows) this.push(row);
  }

  /** Replaces the last `count` rows, none of which may be pinned. The new ones lose ties, as if their names were long. */
  replaceLastRows(count: number, rows: readonly Row[]): void {
    for (let left = count; left > 0; left--) this.wholeRows.delete(--this.count);
    const from = this.count;
    this.add(rows);
    for (let index = from; index < this.count; index++) this.shortness[index] = (this.shortness[index] as number) & 511;
  }

  row(index: number): Row {
    const wholeRows = this.wholeRows.get(index);
    return wholeRows ?? unpackRow(decoder.decode(this.bytes.subarray(this.starts[index], this.starts[index + 1])));
  }

  /** Returns the index of the first row with this id from `from` on, or -1. */
  indexOf(id: string, from: number): number {
    for (let index = from; index < this.count; index++) {
      const length = (this.starts[index + 1] as number) - (this.starts[index] as number);
      if ((length === id.length || this.wholeRows.has(index)) && this.row(index).id === id) return index;
    }
    return -1;
  }

  private get end(): number {
    return this.starts[this.count] as number;
  }

  private push(packed: PackedRow): void {
    const index = this.count;
    const start = this.end;
    let text = typeof packed === 'string' ? packed : getRowLabel(packed);
    const isAscii = this.writeText(index, text);
    if (!isAscii && text !== text.normalize()) {
      text = text.normalize();
      this.writeText(index, text);
    }

    let nameEnd = start + text.length;
    let isPath = true;
    if (typeof packed !== 'string') {
      isPath = packed.path?.[1] === packed.text.length;
      nameEnd = start + (isAscii ? packed.text : packed.text.normalize()).length;
      this.boosts[index] = Math.ceil(Math.min(1, Math.max(0, packed.boost ?? 0)) * 255);
      this.hasBoosts ||= this.boosts[index] !== 0;
      if (packed.pinned) this.pinned.push(index);
    }
    let nameStart = isPath ? nameEnd : start;
    while (nameStart > start && this.bytes[nameStart - 1] !== SLASH) nameStart--;
    this.indexName(index, nameStart, nameEnd);

    if (!isAscii || typeof packed !== 'string') this.wholeRows.set(index, unpackRow(packed));
    this.isPath[index] = Number(isPath);
    this.shortness[index] = ((63 - Math.min(63, nameEnd - nameStart)) << 9) | (511 - Math.min(511, text.length));
    this.starts[++this.count] = start + text.length;
  }

  /** Writes a row's bytes, bonuses and mask, and returns whether the row is all ASCII. */
  private writeText(index: number, text: string): boolean {
    this.reserveBytes(this.end + text.length);
    const { bytes, bonuses, end: start } = this;
    let previous = START_CLASS;
    let mask = 0;
    let units = 0;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const char = unit < 128 ? ((ASCII_CLASS[unit] as number) << 8) | unit : packNonAsciiUnit(unit);
      bytes[start + at] = char;
      bonuses[start + at] = BONUS[(previous << 3) | (char >> 8)] as number;
      mask |= MASK_BIT[char & 255] as number;
      previous = char >> 8;
      units |= unit;
    }
    this.masks[index] = mask;
    return units < 128;
  }

  private indexName(index: number, from: number, to: number): void {
    const { bytes, bonuses } = this;
    let extension = 0;
    let starting = 0;
    let following = 0;
    let stemEnd = to;
    let stem = 0;
    let initials = 0;
    // `near` holds the characters from here through the next letter or digit, and `far` those through the one after.
    let near = 0;
    let far = 0;
    for (let at = to - 1; at >= from; at--) {
      const byte = bytes[at] as number;
      const bit = MASK_BIT[byte] as number;
      stem |= bit;
      if (byte === DOT && at > from) {
        stemEnd = at;
        extension |= stem;
        stem = initials = 0;
      }
      if (bonuses[at] !== 0) {
        initials |= bit;
        starting |= bit;
        following |= near | far;
      }
      if (isWordByte(byte)) {
        far = near;
        near = 0;
      }
      near |= bit;
    }
    this.nameStarts[index] = from;
    this.nameEnds[index] = to;
    this.nameMasks[index] = stem | extension;
    this.startMasks[index] = starting;
    this.followMasks[index] = following;
    this.stemMasks[index] = stem;
    this.initialMasks[index] = initials & LETTER_BITS;
    this.nameFirstBytes[index] = bytes[from] as number;
    this.stemLengths[index] = Math.min(255, stemEnd - from);
  }

  private reserveRows(more: number): void {
    const size = this.count + more;
    this.starts = ensureCapacity(this.starts, size + 1);
    this.nameStarts = ensureCapacity(this.nameStarts, size);
    this.nameEnds = ensureCapacity(this.nameEnds, size);
    this.masks = ensureCapacity(this.masks, size);
    this.nameMasks = ensureCapacity(this.nameMasks, size);
    this.shortness = ensureCapacity(this.shortness, size);
    this.nameFirstBytes = ensureCapacity(this.nameFirstBytes, size);
    this.stemLengths = ensureCapacity(this.stemLengths, size);
    this.startMasks = ensureCapacity(this.startMasks, size);
    this.followMasks = ensureCapacity(this.followMasks, size);
    this.stemMasks = ensureCapacity(this.stemMasks, size);
    this.initialMasks = ensureCapacity(this.initialMasks, size);
    this.boosts = ensureCapacity(this.boosts, size);
    this.isPath = ensureCapacity(this.isPath, size);
  }

  private reserveBytes(size: number): void {
    if (size <= this.bytes.length) return;
    this.bytes = ensureCapacity(this.bytes, size);
    this.bonuses = ensureCapacity(this.bonuses, size);
  }
}

const decoder = new TextDecoder();

/** Returns the array itself if it has room for `size` entries, or else a larger copy. */
export function ensureCapacity<T extends Uint8Array<ArrayBuffer> | Int32Array<ArrayBuffer>>(array: T, size: number): T {
  if (size <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(
    Math.max(size, Math.ceil(array.length * GROWTH_FACTOR)),
  );
  larger.set(array);
  return larger;
}
