// A file's signature is a Bloom filter, with one hash, of its grams: the runs of three and of four symbols in its text.
// If the bit of a gram is clear, the file does not hold that gram.
import { OTHER_SYMBOL, SYMBOL_BITS, SYMBOLS } from './symbols';

const TRIGRAM_MASK = 2 ** (3 * SYMBOL_BITS) - 1;
const FOUR_GRAM_MASK = 2 ** (4 * SYMBOL_BITS) - 1;
/** This bit tells a trigram from the four-gram that starts with symbol 0. */
const TRIGRAM_TAG = FOUR_GRAM_MASK + 1;

/**
 * A signature takes this share of its file's size, within these bounds for each distinct gram. So the large files,
 * which cost the most to search in vain, get the most exact signatures.
 */
const SHARE_OF_FILE = 0.02;
const MIN_BITS_PER_GRAM = 1.4;
const MAX_BITS_PER_GRAM = 6;
/** This keeps the product in `findBit` exact. */
const MAX_SIGNATURE_BYTES = 2 ** 18;

/** Makes signatures. It holds the scratch space that they share. */
export class Signer {
  private readonly seen = new Int32Array((TRIGRAM_TAG + TRIGRAM_MASK + 1) / 32);
  private grams = new Int32Array(2 ** 16);
  private count = 0;

  /** Makes the signature of a text in UTF-8, which need not be valid. */
  sign(bytes: Uint8Array): Uint8Array {
    this.count = 0;
    this.collectFourGrams(bytes);
    // Each trigram is the end of a four-gram, the first one too, as the window starts out filled with zeros.
    for (let at = 0, end = this.count; at < end; at++) this.add(((this.grams[at] ?? 0) & TRIGRAM_MASK) | TRIGRAM_TAG);
    const { grams, count, seen } = this;
    const bits = Math.min(
      Math.max(bytes.length * 8 * SHARE_OF_FILE, count * MIN_BITS_PER_GRAM),
      count * MAX_BITS_PER_GRAM,
    );
    const signature = new Uint8Array(Math.min(Math.ceil(bits / 8) + 1, MAX_SIGNATURE_BYTES));
    for (let at = 0; at < count; at++) {
      const gram = grams[at] ?? 0;
      const bit = findBit(hashGram(gram), signature.length);
      signature[bit >> 3] = (signature[bit >> 3] ?? 0) | (1 << (bit & 7));
      seen[gram >> 5] = 0;
    }
    return signature;
  }

  /** This loop sees every byte of the workspace, so it decodes UTF-8 itself. */
  private collectFourGrams(bytes: Uint8Array): void {
    const { seen } = this;
    const symbols = SYMBOLS;
    let window = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] ?? 0;
      let symbol = OTHER_SYMBOL;
      if (byte < 0x80) symbol = symbols[byte] ?? 0;
      else if (byte >= 0xc2 && byte < 0xf0 && isContinuation(bytes[at + 1])) {
        const start = ((byte & 0x1f) << 6) | ((bytes[++at] ?? 0) & 0x3f);
        if (byte < 0xe0) symbol = symbols[start] ?? 0;
        else if (isContinuation(bytes[at + 1])) symbol = symbols[(start << 6) | ((bytes[++at] ?? 0) & 0x3f)] ?? 0;
      }
      window = ((window << SYMBOL_BITS) | symbol) & FOUR_GRAM_MASK;
      if (((seen[window >> 5] ?? 0) & (1 << window)) === 0) this.add(window);
    }
  }

  private add(gram: number): void {
    const word = this.seen[gram >> 5] ?? 0;
    if (word & (1 << gram)) return;
    this.seen[gram >> 5] = word | (1 << gram);
    if (this.count === this.grams.length) {
      const larger = new Int32Array(this.count * 2);
      larger.set(this.grams);
      this.grams = larger;
    }
    this.grams[this.count++] = gram;
  }
}

/** Returns the hashes of a text's grams. The text must have no character beyond U+FFFF. */
export function hashGrams(text: string): number[] {
  const [fourGrams, trigrams] = [new Set<number>(), new Set<number>()];
  let window = 0;
  for (let at = 0; at < text.length; at++) {
    window = ((window << SYMBOL_BITS) | (SYMBOLS[text.charCodeAt(at)] ?? 0)) & FOUR_GRAM_MASK;
    if (at >= 3) fourGrams.add(window);
    if (at >= 2) trigrams.add((window & TRIGRAM_MASK) | TRIGRAM_TAG);
  }
  return [...fourGrams, ...trigrams].map(hashGram);
}

/** Tells whether the signature that lies at `offset` in `signatures` may hold all of these grams. */
export function mayHoldAll(signatures: Uint8Array, offset: number, length: number, hashes: Float64Array): boolean {
  for (let at = 0; at < hashes.length; at++) {
    const bit = findBit(hashes[at] ?? 0, length);
    if (((signatures[offset + (bit >> 3)] ?? 0) & (1 << (bit & 7))) === 0) return false;
  }
  return true;
}

/** Maps a gram to a fraction from 0 up to 1, so that one hash serves signatures of every length. */
function hashGram(gram: number): number {
  const mixed = Math.imul(gram + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}

function findBit(hash: number, signatureBytes: number): number {
  return (hash * signatureBytes * 8) | 0;
}

function isContinuation(byte = 0): boolean {
  return (byte & 0xc0) === 0x80;
}
