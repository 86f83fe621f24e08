// Refuses the edits that would harm a file whose encoding is not the one that it was read in.
import { isAscii, isUtf8 } from 'node:buffer';
import { decodeAs, detectFormat, encodeAs, getFallbackEncoding } from '../../../base/text/encoding';
import { applyEdits, type Edit } from '../edits/edit';
import { type Content, checkEncodable, checkWholeCharacters, INVALID } from './content';
import { readFile } from './disk';
import { Refusal } from './skip';

const NOT_ASCII = /\P{ASCII}/u;
const ADVICE = 'set files.encoding or files.autoGuessEncoding';

/** ASCII reads the same in nearly every encoding, so it may be written where the encoding is in doubt. Nothing else may. */
export function checkEncodingIsKnown(content: Content, edits: readonly Edit[]): void {
  const { bytes, format, text } = content;
  if (format.bom > 0 || format.encoding.startsWith('utf16')) return;
  const foreign = edits.map((edit) => NOT_ASCII.exec(edit.text)?.[0]).find(Boolean);
  if (hasInvalidBytes(content)) {
    if (foreign) throw refusal(`is not valid ${format.encoding}, so "${foreign}" cannot be written to it`);
    if (format.encoding === 'utf8' && edits.some(startsInsideCharacter(content)))
      throw refusal('is not valid utf8, and a match may be half of a character');
  } else if (foreign && format.encoding !== 'utf8' && isUtf8(bytes) && !isAscii(bytes)) {
    // A short text in a legacy encoding can be valid UTF-8 by chance. A match beyond ASCII shows that it was read right.
    if (!edits.some(({ start, end }) => NOT_ASCII.test(text.slice(start, end))))
      throw refusal(`looks like UTF-8 but is read as ${format.encoding}, so "${foreign}" cannot be written to it`);
  }
}

/** For a file in which nothing matched: refuses it if one of these regexes names text that could not be read there. */
export function checkNothingIsHidden(content: Content, regexes: readonly RegExp[]): void {
  if (content.format.bom === 0 && regexes.some(({ source }) => NOT_ASCII.test(source)) && hasInvalidBytes(content))
    throw refusal(`is not valid ${content.format.encoding}, so only ASCII text is found in it`);
}

/** Refuses the edits of an open document that its editor could not save without loss. */
export function checkDocumentEdits(path: string, text: string, configured: string, edits: readonly Edit[]): void {
  const encoding = getFallbackEncoding(configured);
  checkEncodable(edits, encoding);
  if (!/\p{Surrogate}/u.test(text)) checkWholeCharacters(applyEdits(text, edits));
  if (!text.includes(INVALID) && (encoding.startsWith('utf') || !edits.some((edit) => NOT_ASCII.test(edit.text))))
    return;
  const saved = readSaved(path, encoding);
  if (!saved) return;
  if (text.includes(INVALID) && hasInvalidBytes(saved))
    throw new Refusal('encoding', `is not valid ${saved.format.encoding}, and its editor would save it with losses`);
  checkEncodingIsKnown({ ...saved, text }, edits);
}

/**
 * Whether an editor with this text would save the very bytes that the file has now. It would not if it evened out
 * mixed line ends, could not read some bytes, would add a byte-order mark, or has yet to load a change.
 */
export function savesSameBytes(path: string, text: string, encoding: string): boolean {
  const saved = readSaved(path, encoding);
  if (!saved) return true;
  const { bytes, format } = saved;
  if (format.bom === 0 && format.encoding.startsWith('utf16')) return false;
  return encodeAs(text, format.encoding).equals(bytes.subarray(format.bom));
}

/** Undefined if there is no such file, or it cannot be read as text. */
function readSaved(path: string, encoding: string): Content | undefined {
  try {
    const { bytes } = readFile(path);
    const format = detectFormat(bytes, encoding);
    return format && { bytes, format, text: decodeAs(bytes.subarray(format.bom), format.encoding) };
  } catch {
    return undefined;
  }
}

function hasInvalidBytes({ bytes, format, text }: Content): boolean {
  if (format.encoding === 'utf8') return !isUtf8(bytes);
  return !format.encoding.startsWith('utf16') && text.includes(INVALID);
}

/** In Shift JIS, GBK and Big5, the second byte of a character can be an ASCII letter or a backslash. */
function startsInsideCharacter({ bytes, text }: Content): (edit: Edit) => boolean {
  // Every ASCII byte is one character of the text and no other byte is, so the two can be walked in step.
  let byte = -1;
  let offset = -1;
  return ({ start }) => {
    if (!/[@-~]/.test(text[start] ?? '') || text[start - 1] !== INVALID) return false;
    while (offset < start) {
      if (text.charCodeAt(++offset) >= 0x80) continue;
      do byte++;
      while ((bytes[byte] ?? 0) >= 0x80);
    }
    const lead = bytes[byte - 1] ?? 0;
    return lead > 0x80 && lead < 0xff;
  };
}

function refusal(problem: string): Refusal {
  return new Refusal('encoding', `${problem} (${ADVICE})`);
}
