// Finds the files that ripgrep would not read as VS Code does, so that a search can decode them itself or say so.
import { isAscii, isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import {
  decodeAs,
  detectFormat,
  getFallbackEncoding,
  HEAD_BYTES,
  readFileHead,
  usesGuessing,
} from '../../base/text/encoding';
import { hasLoneCr, replaceLoneCr } from '../../base/text/line-ends';
import { listFilesMatchingBytes, toRipgrepEncoding } from './grep';
import type { Ripgrep, ScanOptions, SearchListener } from './ripgrep';

/** A search decodes a file itself only up to this size. */
export const MAX_DECODED_BYTES = 64 * 2 ** 20;
/** This many files are examined in each turn of the event loop. */
const FILES_PER_TURN = 100;

const NUL = '\\x00';
const LONE_CR = '\\r.';
const FINAL_CR = '\\r\\z';
const NOT_ASCII = '[\\x80-\\xFF]';
const CONTINUATION_BYTE = '[\\x80-\\xBF]';
const NOT_UTF8 = [
  // These bytes never occur, and these pairs would be overlong, a surrogate or beyond Unicode.
  '[\\xC0\\xC1\\xF5-\\xFF]|\\xE0[\\x80-\\x9F]|\\xED[\\xA0-\\xBF]|\\xF0[\\x80-\\x8F]|\\xF4[\\x90-\\xBF]',
  // This matches a character with too few continuation bytes.
  `(?:[\\xC2-\\xF4]|[\\xE0-\\xF4]${CONTINUATION_BYTE}|[\\xF0-\\xF4]${CONTINUATION_BYTE}{2})(?:[^\\x80-\\xBF]|$)`,
  // This matches one continuation byte too many.
  `(?:^|[\\x00-\\x7F]|[\\xC2-\\xDF]${CONTINUATION_BYTE}|[\\xE0-\\xEF]${CONTINUATION_BYTE}{2}|${CONTINUATION_BYTE}{3})${CONTINUATION_BYTE}`,
].join('|');

/**
 * Says which files a survey looks for:
 * - `utf16`: those in which ripgrep cannot even find ASCII text.
 * - `lines`: also those with any line that ripgrep reads wrongly.
 * - `multiline`: also those that end in a lone CR. To find them, ripgrep must hold each file in memory.
 */
export type SurveyDepth = 'utf16' | 'lines' | 'multiline';

/** Lists the files that a survey found, by their paths relative to the scanned folder. */
export interface Survey {
  /** These files are in another encoding than ripgrep was given, or have a lone CR or a stray NUL. */
  toDecode: string[];
  /** These files are not in the encoding that the settings give them. */
  misread: string[];
}

export async function surveyFiles(
  ripgrep: Ripgrep,
  target: { scanOptions: ScanOptions; files?: readonly string[] },
  depth: SurveyDepth,
  listener: SearchListener,
): Promise<Survey> {
  const survey: Survey = { toDecode: [], misread: [] };
  const inLines = [NUL, LONE_CR, chooseSuspectBytesPattern(target.scanOptions)];
  const patterns = { utf16: [NUL], lines: inLines, multiline: [...inLines, FINAL_CR] }[depth];
  const regex = { pattern: patterns.join('|'), multiline: depth === 'multiline' };
  let seen = 0;
  for await (const paths of listFilesMatchingBytes(ripgrep, regex, target, listener)) {
    for (const path of paths) {
      const bytes = readTextBytes(target.scanOptions, path, MAX_DECODED_BYTES);
      if (bytes && needsDecoding(target.scanOptions, path, bytes)) survey.toDecode.push(path);
      else if (bytes && isInOtherEncoding(bytes, getFallbackEncoding(getScanEncoding(target.scanOptions, path))))
        survey.misread.push(path);
      if (++seen % FILES_PER_TURN === 0) await setImmediate();
    }
  }
  return survey;
}

/** Tells whether ripgrep's matches in a file can be trusted, judging by its first `maxBytes`. */
export function isReadByRipgrep(scanOptions: ScanOptions, path: string, maxBytes: number): boolean {
  const bytes = readTextBytes(scanOptions, path, maxBytes);
  if (!bytes || !needsDecoding(scanOptions, path, bytes)) return true;
  // What ripgrep finds in a file that is too large to decode is better than nothing.
  return (statSync(join(scanOptions.folder, path), { throwIfNoEntry: false })?.size ?? 0) > MAX_DECODED_BYTES;
}

export function getScanEncoding(scanOptions: ScanOptions, path: string): string {
  return scanOptions.getEncoding?.(path) ?? scanOptions.encoding;
}

/** Tells whether all files are read as UTF-8, as with VS Code's default settings. */
export function isAllUtf8({ encoding, getEncoding }: ScanOptions): boolean {
  return !getEncoding && !usesGuessing(encoding) && getFallbackEncoding(encoding) === 'utf8';
}

/** Tells whether a file is read as UTF-8 but is not valid UTF-8, or is UTF-8 but read in a legacy encoding. */
export function isInOtherEncoding(bytes: Uint8Array, encoding: string): boolean {
  const format = detectFormat(bytes, encoding);
  if (!format || format.bom > 0 || format.encoding.startsWith('utf16') || bytes.includes(0)) return false;
  return format.encoding === 'utf8' ? !isUtf8(bytes) : isUtf8(bytes) && !isAscii(bytes);
}

function chooseSuspectBytesPattern(scanOptions: ScanOptions): string {
  if (isAllUtf8(scanOptions)) return NOT_UTF8;
  // When ripgrep reads files as UTF-16, it misreads even ASCII, so any byte is suspect.
  return getFallbackEncoding(scanOptions.encoding).startsWith('utf16') ? '.' : NOT_ASCII;
}

/**
 * Tells whether ripgrep would misread a file. Guessing an encoding is slow, so a file that would need a guess is always
 * decoded.
 */
function needsDecoding(scanOptions: ScanOptions, path: string, bytes: Uint8Array): boolean {
  const configured = getScanEncoding(scanOptions, path);
  const format = detectFormat(bytes, getFallbackEncoding(configured));
  if (!format) return false;
  const ripgrepEncoding = toRipgrepEncoding(scanOptions.encoding) ? getFallbackEncoding(scanOptions.encoding) : 'utf8';
  if (format.encoding.startsWith('utf16')) {
    if (format.bom === 0 && format.encoding !== ripgrepEncoding) return true;
    const text = decodeAs(bytes, format.encoding);
    return replaceLoneCr(text) !== text;
  }
  // ripgrep stops at a NUL. Other text with one in it cannot be told from a binary file.
  if (bytes.includes(0)) return isUtf8(bytes);
  if (hasLoneCr(bytes)) return true;
  if (format.bom > 0 || (isAscii(bytes) && !ripgrepEncoding.startsWith('utf16'))) return false;
  return usesGuessing(configured) ? ripgrepEncoding !== 'utf8' || !isUtf8(bytes) : format.encoding !== ripgrepEncoding;
}

/**
 * Reads the start of a text file. Returns undefined if the file is binary, or unreadable, which ripgrep reports itself.
 */
function readTextBytes(scanOptions: ScanOptions, path: string, maxBytes: number): Uint8Array | undefined {
  const absolute = join(scanOptions.folder, path);
  try {
    const head = readFileHead(absolute);
    if (!detectFormat(head, getFallbackEncoding(getScanEncoding(scanOptions, path)))) return undefined;
    if (head.length < HEAD_BYTES) return head;
    const file = openSync(absolute, 'r');
    try {
      const bytes = Buffer.allocUnsafe(Math.min(fstatSync(file).size, maxBytes));
      return bytes.subarray(0, readSync(file, bytes));
    } finally {
      closeSync(file);
    }
  } catch {
    return undefined;
  }
}
