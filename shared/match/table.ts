import { getRowLabel, type PackedRow, type Row, unpackRow } from '../row';
import { ASCII_CLASS, BONUS, isWordByte, MASK_BIT, narrow, START_CLASS } from './chars';

/** How much a full array grows by. Small, as the slack is kept for as long as the list. */
const GROWTH = 1.25;
const SLASH = 47;
export const DOT = 46;

/** The rows of a list, laid out for matching: one byte a character in one buffer, and a few numbers a row. */
export class Table {
  count = 0;
  bytes = new Uint8Array(0);
  /** fzf's bonus for each byte. */
  bonuses = new Uint8Array(0);
  /** Row `i` is the bytes from `starts[i]` to `starts[i + 1]`. */
  starts = new Int32Array(1);
  /** The part of each row that names it: a file's name, or the text before a detail. */
  nameStarts = new Int32Array(0);
  nameEnds = new Int32Array(0);
  /** The characters in each row, and in its name. */
  masks = new Int32Array(0);
  nameMasks = new Int32Array(0);
  /** In each name: the characters that start a word, and those among the two after a word's start. */
  startMasks = new Int32Array(0);
  followMasks = new Int32Array(0);
  /** What breaks ties, in 15 bits: higher for a shorter name, and then for a shorter row. */
  shortness = new Int32Array(0);
  /** The byte that each name starts with, and the length of the name up to its first dot. */
  heads = new Uint8Array(0);
  stems = new Uint8Array(0);
  /** Each row's boost, from 0 to 255. */
  boosts = new Uint8Array(0);
  boosted = false;
  /** 1 for a row that is a path and nothing else. */
  isPath = new Uint8Array(0);
  /** The rows that are listed first, whatever the query. */
  readonly pinned: number[] = [];
  /** The rows that the bytes alone cannot give back. */
  private readonly rich = new Map<number, Row>();

  add(rows: readonly PackedRow[]): void {
    this.reserve(rows.length);
    let size = this.end;
    for (const row of rows) size += (typeof row === 'string' ? row : getRowLabel(row)).length;
    this.reserveBytes(size);
    for (const row of rows) this.push(row);
  }

  row(index: number): Row {
    const rich = this.rich.get(index);
    return rich ?? unpackRow(decoder.decode(this.bytes.subarray(this.starts[index], this.starts[index + 1])));
  }

  /** The first row from `from` on with this id, or -1. */
  indexOf(id: string, from: number): number {
    for (let index = from; index < this.count; index++) {
      const length = (this.starts[index + 1] as number) - (this.starts[index] as number);
      if ((length === id.length || this.rich.has(index)) && this.row(index).id === id) return index;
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
    const plain = this.write(index, text);
    if (!plain && text !== text.normalize()) {
      text = text.normalize();
      this.write(index, text);
    }

    let nameEnd = start + text.length;
    let isPath = true;
    if (typeof packed !== 'string') {
      isPath = packed.path?.[1] === packed.text.length;
      nameEnd = start + (plain ? packed.text : packed.text.normalize()).length;
      this.boosts[index] = Math.ceil(Math.min(1, Math.max(0, packed.boost ?? 0)) * 255);
      this.boosted ||= this.boosts[index] !== 0;
      if (packed.pinned) this.pinned.push(index);
    }
    let nameStart = isPath ? nameEnd : start;
    while (nameStart > start && this.bytes[nameStart - 1] !== SLASH) nameStart--;
    this.describeName(index, nameStart, nameEnd);

    if (!plain || typeof packed !== 'string') this.rich.set(index, unpackRow(packed));
    this.isPath[index] = Number(isPath);
    this.shortness[index] = ((63 - Math.min(63, nameEnd - nameStart)) << 9) | (511 - Math.min(511, text.length));
    this.starts[++this.count] = start + text.length;
  }

  /** Writes a row's bytes, bonuses and mask, and says whether it is all ASCII. */
  private write(index: number, text: string): boolean {
    this.reserveBytes(this.end + text.length);
    const { bytes, bonuses, end: start } = this;
    let previous = START_CLASS;
    let mask = 0;
    let units = 0;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const char = unit < 128 ? ((ASCII_CLASS[unit] as number) << 8) | unit : narrow(unit);
      bytes[start + at] = char;
      bonuses[start + at] = BONUS[(previous << 3) | (char >> 8)] as number;
      mask |= MASK_BIT[char & 255] as number;
      previous = char >> 8;
      units |= unit;
    }
    this.masks[index] = mask;
    return units < 128;
  }

  private describeName(index: number, from: number, to: number): void {
    const { bytes, bonuses } = this;
    let all = 0;
    let starting = 0;
    let following = 0;
    let stemEnd = to;
    // The characters from here up to and with the next letter or digit, and from there up to the one after.
    let near = 0;
    let far = 0;
    for (let at = to - 1; at >= from; at--) {
      const byte = bytes[at] as number;
      const bit = MASK_BIT[byte] as number;
      all |= bit;
      if (byte === DOT && at > from) stemEnd = at;
      if (bonuses[at] !== 0) {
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
    this.nameMasks[index] = all;
    this.startMasks[index] = starting;
    this.followMasks[index] = following;
    this.heads[index] = bytes[from] as number;
    this.stems[index] = Math.min(255, stemEnd - from);
  }

  private reserve(more: number): void {
    const size = this.count + more;
    this.starts = grown(this.starts, size + 1);
    this.nameStarts = grown(this.nameStarts, size);
    this.nameEnds = grown(this.nameEnds, size);
    this.masks = grown(this.masks, size);
    this.nameMasks = grown(this.nameMasks, size);
    this.shortness = grown(this.shortness, size);
    this.heads = grown(this.heads, size);
    this.stems = grown(this.stems, size);
    this.startMasks = grown(this.startMasks, size);
    this.followMasks = grown(this.followMasks, size);
    this.boosts = grown(this.boosts, size);
    this.isPath = grown(this.isPath, size);
  }

  private reserveBytes(size: number): void {
    if (size <= this.bytes.length) return;
    this.bytes = grown(this.bytes, size);
    this.bonuses = grown(this.bonuses, size);
  }
}

const decoder = new TextDecoder();

/** The array itself if it holds `size` entries, or else a larger copy. */
export function grown<T extends Uint8Array<ArrayBuffer> | Int32Array<ArrayBuffer>>(array: T, size: number): T {
  if (size <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(size, Math.ceil(array.length * GROWTH)));
  larger.set(array);
  return larger;
}
