// Refuses the edits that would harm a file whose encoding is not the one that it was read in.
import { isAscii, isUtf8 } from 'node:buffer';
import { decodeAs, detectFormat, encodeAs, getFallbackEncoding } from '../../../base/text/encoding';
import { applyEdits, type Edit } from '../edits/edit';
import { checkEncodable, checkWholeCharacters, type FileContent, REPLACEMENT_CHARACTER } from './content';
import { readFile } from './disk';
import { SkipError } from './skip';

const NOT_ASCII = /\P{ASCII}/u;
const ADVICE = 'set files.encoding or files.autoGuessEncoding';

/**
 * Refuses to write anything but ASCII to a file whose encoding is in doubt. ASCII reads the same in nearly every
 * encoding.
 */
export function checkEncodingIsKnown(content: FileContent, edits: readonly Edit[]): void {
  const { bytes, format, text } = content;
  if (format.bom > 0 || format.encoding.startsWith('utf16')) return;
  const nonAscii = edits.map((edit) => NOT_ASCII.exec(edit.text)?.[0]).find(Boolean);
  if (hasInvalidBytes(content)) {
    if (nonAscii)
      throw createEncodingError(`is not valid ${format.encoding}, so "${nonAscii}" cannot be written to it`);
    if (format.encoding === 'utf8' && edits.some(createSplitCharacterTest(content)))
      throw createEncodingError('is not valid utf8, and a match may be half of a character');
  } else if (nonAscii && format.encoding !== 'utf8' && isUtf8(bytes) && !isAscii(bytes)) {
    // A short text in a legacy encoding can be valid UTF-8 by chance. A match that is not ASCII shows that the file was
    // decoded correctly.
    if (!edits.some(({ start, end }) => NOT_ASCII.test(text.slice(start, end))))
      throw createEncodingError(
        `looks like UTF-8 but is read as ${format.encoding}, so "${nonAscii}" cannot be written to it`,
      );
  }
}

/**
 * Refuses a file in which nothing matched, if it has invalid bytes that may hide the non-ASCII text of one of these
 * regexes.
 */
export function checkNoMatchIsHidden(content: FileContent, regexes: readonly RegExp[]): void {
  if (content.format.bom === 0 && regexes.some(({ source }) => NOT_ASCII.test(source)) && hasInvalidBytes(content))
    throw createEncodingError(`is not valid ${content.format.encoding}, so only ASCII text is found in it`);
}

/** Refuses the edits of an open document that its editor could not save without loss. */
export function checkDocumentEdits(path: string, text: string, configured: string, edits: readonly Edit[]): void {
  const encoding = getFallbackEncoding(configured);
  checkEncodable(edits, encoding);
  if (!/\p{Surrogate}/u.test(text)) checkWholeCharacters(applyEdits(text, edits));
  if (
    !text.includes(REPLACEMENT_CHARACTER) &&
    (encoding.startsWith('utf') || !edits.some((edit) => NOT_ASCII.test(edit.text)))
  )
    return;
  const saved = readSavedContent(path, encoding);
  if (!saved) return;
  if (text.includes(REPLACEMENT_CHARACTER) && hasInvalidBytes(saved))
    throw new SkipError('encoding', `is not valid ${saved.format.encoding}, and its editor would save it with losses`);
  checkEncodingIsKnown({ ...saved, text }, edits);
}

/**
 * Tells whether an editor with this text would save exactly the bytes that the file has now. It would not if it
 * normalized mixed line endings, could not decode some bytes, would add a byte-order mark, or has yet to load a change.
 */
export function savesSameBytes(path: string, text: string, encoding: string): boolean {
  const saved = readSavedContent(path, encoding);
  if (!saved) return true;
  const { bytes, format } = saved;
  if (format.bom === 0 && format.encoding.startsWith('utf16')) return false;
  return encodeAs(text, format.encoding).equals(bytes.subarray(format.bom));
}

/** Returns undefined if there is no such file, or if the file cannot be read as text. */
function readSavedContent(path: string, encoding: string): FileContent | undefined {
  try {
    const { bytes } = readFile(path);
    const format = detectFormat(bytes, encoding);
    return format && { bytes, format, text: decodeAs(bytes.subarray(format.bom), format.encoding) };
  } catch {
    return undefined;
  }
}

function hasInvalidBytes({ bytes, format, text }: FileContent): boolean {
  if (format.encoding === 'utf8') return !isUtf8(bytes);
  return !format.encoding.startsWith('utf16') && text.includes(REPLACEMENT_CHARACTER);
}

/**
 * Returns a test of whether an edit may start at the second byte of a character. In Shift JIS, GBK and Big5, that byte
 * can be an ASCII letter or a backslash. The test must be given ascending edits.
 */
function createSplitCharacterTest({ bytes, text }: FileContent): (edit: Edit) => boolean {
  // Every ASCII byte is one character of the text and no other byte is, so the two can be walked in step.
  let byte = -1;
  let offset = -1;
  return ({ start }) => {
    if (!/[@-~]/.test(text[start] ?? '') || text[start - 1] !== REPLACEMENT_CHARACTER) return false;
    while (offset < start) {
      if (text.charCodeAt(++offset) >= 0x80) continue;
      do byte++;
      while ((bytes[byte] ?? 0) >= 0x80);
    }
    const lead = bytes[byte - 1] ?? 0;
    return lead > 0x80 && lead < 0xff;
  };
}

function createEncodingError(problem: string): SkipError {
  return new SkipError('encoding', `${problem} (${ADVICE})`);
}
