import { isUtf8 } from 'node:buffer';
import { decodeAs, detectFormat, encodeAs, type TextFormat } from '../../../base/text/encoding';
import { applyEdits, type Edit } from '../edits/edit';
import { Refusal } from './skip';

/** What a decoder gives for bytes that are not valid. */
export const INVALID = '\uFFFD';
/** The most bytes that one `INVALID` stands for. */
const MAX_INVALID_BYTES = 4;

/** A file's bytes, and the text that they hold. */
export interface Content {
  bytes: Buffer;
  format: TextFormat;
  text: string;
}

export function contentOf(bytes: Buffer, configured?: string): Content {
  const format = detectFormat(bytes, configured);
  const text = format && decodeAs(bytes.subarray(format.bom), format.encoding);
  // A NUL anywhere may mean a binary file, whose offsets a change of length would break.
  if (!format || text === undefined || text.includes('\0')) throw new Refusal('binary', 'is binary');
  return { bytes, format, text };
}

/** The file's bytes after the edits, with all other bytes as they were. Refuses what would not read back as meant. */
export function rewrite(content: Content, edits: readonly Edit[]): Buffer {
  const { bytes, format, text } = content;
  const wanted = applyEdits(text, edits);
  if (format.encoding === 'utf8' && isUtf8(bytes)) {
    checkWholeCharacters(wanted);
    return Buffer.from(format.bom ? `\uFEFF${wanted}` : wanted);
  }
  if (!/\p{Surrogate}/u.test(text)) checkWholeCharacters(wanted);
  checkEncodable(edits, format.encoding);
  const result = splice(content, edits);
  // A group that copies invalid bytes would write the decoder's stand-in for them.
  const copiesInvalid = edits.some((edit) => edit.text.includes(INVALID));
  if (copiesInvalid || decodeAs(result.subarray(format.bom), format.encoding) !== wanted) {
    throw new Refusal('encoding', `has bytes that are not valid ${format.encoding}, and they would not survive`);
  }
  return result;
}

export function checkWholeCharacters(text: string): void {
  if (/\p{Surrogate}/u.test(text)) throw new Refusal('encoding', 'would be left with half of a character');
}

export function checkEncodable(edits: readonly Edit[], encoding = 'utf8'): void {
  if (encoding.startsWith('utf')) return;
  const holds = (text: string): boolean => decodeAs(encodeAs(text, encoding), encoding) === text;
  for (const text of new Set(edits.map((edit) => edit.text))) {
    if (holds(text)) continue;
    const culprit = [...text].find((character) => !holds(character)) ?? text;
    throw new Refusal('encoding', `is in ${encoding}, which cannot hold "${culprit}"`);
  }
}

function splice({ bytes, format: { encoding, bom }, text }: Content, edits: readonly Edit[]): Buffer {
  const pieces: Buffer[] = [];
  let copied = 0;
  let offset = 0;
  let byte = bom;
  const advance = (to: number): number => {
    for (const [at, valid] of text.slice(offset, to).split(INVALID).entries()) {
      if (at > 0) byte += invalidLength(bytes.subarray(byte, byte + MAX_INVALID_BYTES), encoding);
      byte += encodeAs(valid, encoding).length;
    }
    offset = to;
    return byte;
  };
  for (const edit of edits) {
    pieces.push(bytes.subarray(copied, advance(edit.start)), encodeAs(edit.text, encoding));
    copied = advance(edit.end);
  }
  return Buffer.concat([...pieces, bytes.subarray(copied)]);
}

/** How many of these bytes the decoder reads as one `INVALID`. */
function invalidLength(bytes: Buffer, encoding: string): number {
  if (encoding.startsWith('utf16')) return 2;
  let length = bytes.length;
  while (length > 1 && decodeAs(bytes.subarray(0, length), encoding) !== INVALID) length--;
  return length;
}
