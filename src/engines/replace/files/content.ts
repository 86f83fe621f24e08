// Decodes a file's bytes, and turns edits of the decoded text back into bytes.

import { isUtf8 } from 'node:buffer';
import { decodeAs, detectFormat, encodeAs, type TextFormat } from '../../../base/text/encoding';
import { applyEdits, type Edit } from '../edits/edit';
import { SkipError } from './skip';

/** A decoder returns this character for bytes that are not valid. */
export const REPLACEMENT_CHARACTER = '\uFFFD';
/** One `REPLACEMENT_CHARACTER` stands for at most this many bytes. */
const MAX_INVALID_BYTES = 4;

/** A file's bytes, and the text that they hold. */
export interface FileContent {
  bytes: Buffer;
  format: TextFormat;
  text: string;
}

export function decodeContent(bytes: Buffer, configured?: string): FileContent {
  const format = detectFormat(bytes, configured);
  const text = format && decodeAs(bytes.subarray(format.bom), format.encoding);
  // A NUL anywhere may mean a binary file, whose offsets a change of length would break.
  if (!format || text === undefined || text.includes('\0')) throw new SkipError('binary', 'is binary');
  return { bytes, format, text };
}

/**
 * Returns the file's bytes after the edits, with all other bytes as they were. Throws a `SkipError` if the result would
 * not decode to the edited text.
 */
export function encodeEdited(content: FileContent, edits: readonly Edit[]): Buffer {
  const { bytes, format, text } = content;
  const editedText = applyEdits(text, edits);
  if (format.encoding === 'utf8' && isUtf8(bytes)) {
    checkWholeCharacters(editedText);
    return Buffer.from(format.bom ? `\uFEFF${editedText}` : editedText);
  }
  if (!/\p{Surrogate}/u.test(text)) checkWholeCharacters(editedText);
  checkEncodable(edits, format.encoding);
  const result = spliceBytes(content, edits);
  // A capture group that copies invalid bytes would write U+FFFD in their place.
  const copiesInvalid = edits.some((edit) => edit.text.includes(REPLACEMENT_CHARACTER));
  if (copiesInvalid || decodeAs(result.subarray(format.bom), format.encoding) !== editedText) {
    throw new SkipError('encoding', `has bytes that are not valid ${format.encoding}, and they would not survive`);
  }
  return result;
}

export function checkWholeCharacters(text: string): void {
  if (/\p{Surrogate}/u.test(text)) throw new SkipError('encoding', 'would be left with half of a character');
}

export function checkEncodable(edits: readonly Edit[], encoding = 'utf8'): void {
  if (encoding.startsWith('utf')) return;
  const canEncode = (text: string): boolean => decodeAs(encodeAs(text, encoding), encoding) === text;
  for (const text of new Set(edits.map((edit) => edit.text))) {
    if (canEncode(text)) continue;
    const unencodable = [...text].find((character) => !canEncode(character)) ?? text;
    throw new SkipError('encoding', `is in ${encoding}, which cannot hold "${unencodable}"`);
  }
}

/** Encodes only the new text of the edits, and copies the bytes between them, so that invalid bytes survive. */
function spliceBytes({ bytes, format: { encoding, bom }, text }: FileContent, edits: readonly Edit[]): Buffer {
  const pieces: Buffer[] = [];
  let copied = 0;
  let offset = 0;
  let byte = bom;
  const advanceTo = (to: number): number => {
    for (const [at, valid] of text.slice(offset, to).split(REPLACEMENT_CHARACTER).entries()) {
      if (at > 0) byte += countInvalidBytes(bytes.subarray(byte, byte + MAX_INVALID_BYTES), encoding);
      byte += encodeAs(valid, encoding).length;
    }
    offset = to;
    return byte;
  };
  for (const edit of edits) {
    pieces.push(bytes.subarray(copied, advanceTo(edit.start)), encodeAs(edit.text, encoding));
    copied = advanceTo(edit.end);
  }
  return Buffer.concat([...pieces, bytes.subarray(copied)]);
}

/** Counts the leading bytes that the decoder reads as one `REPLACEMENT_CHARACTER`. */
function countInvalidBytes(bytes: Buffer, encoding: string): number {
  if (encoding.startsWith('utf16')) return 2;
  let length = bytes.length;
  while (length > 1 && decodeAs(bytes.subarray(0, length), encoding) !== REPLACEMENT_CHARACTER) length--;
  return length;
}
