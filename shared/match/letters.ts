// This module compares what was typed with a whole name. Both are reduced to their letters and digits, in lower case.
import { ASCII_CLASS, DIGIT, isWordByte, LOWER_CASE } from './chars';
import { ensureCapacity, type Table } from './table';

const VOWELS = Uint8Array.from(LOWER_CASE, (byte) => Number('aeiou'.includes(String.fromCharCode(byte))));

const INSIDE_WORD = 0;
const WORD_START = 1;
/** A number that follows a letter may be taken as a word or not, as in `tcp_ipv4`. */
const NUMBER_START = 2;

export type Typo = 'swapped' | 'missing' | 'other';

/** Holds the letters of one name at a time, so that comparing a name allocates nothing. */
export class Letters {
  length = 0;
  private bytes = new Uint8Array(64);
  private starts = new Uint8Array(64);

  read({ bytes, bonuses }: Table, from: number, to: number): void {
    if (to - from > this.bytes.length) {
      this.bytes = ensureCapacity(this.bytes, to - from);
      this.starts = ensureCapacity(this.starts, to - from);
    }
    let length = 0;
    for (let at = from; at < to; at++) {
      const byte = bytes[at] as number;
      if (!isWordByte(byte)) continue;
      const isNumber = length > 0 && ASCII_CLASS[byte] === DIGIT && isWordByte(bytes[at - 1] as number);
      this.starts[length] = bonuses[at] === 0 ? INSIDE_WORD : isNumber ? NUMBER_START : WORD_START;
      this.bytes[length++] = LOWER_CASE[byte] as number;
    }
    this.length = length;
  }

  equals(typed: Uint8Array): boolean {
    return this.isRestOf(typed, 0, 0);
  }

  startsWith(typed: Uint8Array): boolean {
    return this.countSame(typed, 0, 0) === typed.length;
  }

  /** Returns whether the name is the end of what was typed. */
  isEndOf(typed: Uint8Array): boolean {
    return this.length <= typed.length && this.isRestOf(typed, typed.length - this.length, 0);
  }

  includes(typed: Uint8Array): boolean {
    for (let at = 0; at + typed.length <= this.length; at++) {
      if (this.countSame(typed, 0, at) === typed.length) return true;
    }
    return false;
  }

  /** Returns the one typo that turns the name into what was typed, if there is one. */
  findTypo(typed: Uint8Array): Typo | undefined {
    if (Math.abs(typed.length - this.length) > 1) return undefined;
    const at = this.countSame(typed, 0, 0);
    const isSwap = typed[at] === this.bytes[at + 1] && typed[at + 1] === this.bytes[at];
    if (isSwap && at + 1 < this.length && this.isRestOf(typed, at + 2, at + 2)) return 'swapped';
    if (this.isRestOf(typed, at, at + 1)) return 'missing';
    return this.isRestOf(typed, at + 1, at) || this.isRestOf(typed, at + 1, at + 1) ? 'other' : undefined;
  }

  /** Returns whether only vowels were left out, and none that starts a word, as in `usrcrd` for `user_card`. */
  lacksOnlyVowels(typed: Uint8Array): boolean {
    const { bytes, starts } = this;
    // Bit `i` says that the name so far can be written as the first `i` typed letters.
    let written = 1;
    for (let at = 0; at < this.length && written !== 0; at++) {
      const byte = bytes[at] as number;
      written = advance(written, typed, byte) | (VOWELS[byte] && starts[at] === INSIDE_WORD ? written : 0);
    }
    return hasWrittenAll(written, typed);
  }

  /** Returns whether the name has several words and each gave its start, as in `usca` for `user_card`. */
  isAbbreviatedAs(typed: Uint8Array): boolean {
    const { bytes, starts } = this;
    // The bits count typed letters as above: `running` up to this very letter, and `stopped` anywhere in this word.
    let running = 0;
    let stopped = 1;
    let words = 0;
    for (let at = 0; at < this.length && stopped !== 0; at++) {
      running = advance(starts[at] === INSIDE_WORD ? running : stopped, typed, bytes[at] as number);
      if (starts[at] === WORD_START) words++;
      stopped = starts[at] === WORD_START ? running : stopped | running;
    }
    return words > 1 && hasWrittenAll(stopped, typed);
  }

  private countSame(typed: Uint8Array, from: number, at: number): number {
    const most = Math.min(typed.length - from, this.length - at);
    let same = 0;
    while (same < most && typed[from + same] === this.bytes[at + same]) same++;
    return same;
  }

  private isRestOf(typed: Uint8Array, from: number, at: number): boolean {
    const left = typed.length - from;
    return left === this.length - at && this.countSame(typed, from, at) === left;
  }
}

/** Moves each bit on by one if the typed letter at its position is `byte`, and drops the others. */
function advance(bits: number, typed: Uint8Array, byte: number): number {
  let moved = 0;
  for (let left = bits; left !== 0; left &= left - 1) {
    const bit = left & -left;
    if (typed[31 - Math.clz32(bit)] === byte) moved |= bit << 1;
  }
  return moved;
}

function hasWrittenAll(bits: number, typed: Uint8Array): boolean {
  return typed.length < 32 && ((bits >>> typed.length) & 1) === 1;
}
