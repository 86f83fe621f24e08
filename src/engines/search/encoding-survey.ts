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

/** The largest file that a search decodes itself. */
export const MAX_DECODED_BYTES = 64 * 2 ** 20;
/** Files looked at between two turns of the event loop. */
const SLICE_FILES = 100;

const NUL = '\\x00';
const LONE_CR = '\\r.';
const FINAL_CR = '\\r\\z';
const NOT_ASCII = '[\\x80-\\xFF]';
const TRAIL = '[\\x80-\\xBF]';
const NOT_UTF8 = [
  // Bytes that never occur, and pairs that would be overlong, a surrogate or beyond Unicode.
  '[\\xC0\\xC1\\xF5-\\xFF]|\\xE0[\\x80-\\x9F]|\\xED[\\xA0-\\xBF]|\\xF0[\\x80-\\x8F]|\\xF4[\\x90-\\xBF]',
  // A character with too few trailing bytes.
  `(?:[\\xC2-\\xF4]|[\\xE0-\\xF4]${TRAIL}|[\\xF0-\\xF4]${TRAIL}{2})(?:[^\\x80-\\xBF]|$)`,
  // A trailing byte too many.
  `(?:^|[\\x00-\\x7F]|[\\xC2-\\xDF]${TRAIL}|[\\xE0-\\xEF]${TRAIL}{2}|${TRAIL}{3})${TRAIL}`,
].join('|');

/**
 * Which files to look for: those in which even ASCII is hidden from ripgrep, those with any line that it reads wrongly,
 * or also those that end in a lone CR, for which ripgrep must hold each file in memory.
 */
export type SurveyDepth = 'utf16' | 'lines' | 'multiline';

/** Paths are relative to the walk's folder. */
export interface Survey {
  /** Files in another encoding than ripgrep was given, or with a lone CR or a stray NUL. */
  toDecode: string[];
  /** Files that are not in the encoding that the settings give them. */
  misread: string[];
}

export async function surveyFiles(
  ripgrep: Ripgrep,
  target: { scanOptions: ScanOptions; files?: readonly string[] },
  depth: SurveyDepth,
  listener: SearchListener,
): Promise<Survey> {
  const survey: Survey = { toDecode: [], misread: [] };
  const inLines = [NUL, LONE_CR, suspectBytes(target.scanOptions)];
  const patterns = { utf16: [NUL], lines: inLines, multiline: [...inLines, FINAL_CR] }[depth];
  const regex = { pattern: patterns.join('|'), multiline: depth === 'multiline' };
  let seen = 0;
  for await (const paths of listFilesMatchingBytes(ripgrep, regex, target, listener)) {
    for (const path of paths) {
      const bytes = readText(target.scanOptions, path, MAX_DECODED_BYTES);
      if (bytes && needsDecoding(target.scanOptions, path, bytes)) survey.toDecode.push(path);
      else if (bytes && isInOtherEncoding(bytes, getFallbackEncoding(getScanEncoding(target.scanOptions, path))))
        survey.misread.push(path);
      if (++seen % SLICE_FILES === 0) await setImmediate();
    }
  }
  return survey;
}

/** Whether ripgrep's matches in a file can be trusted, going by the first `maxBytes` of it. */
export function isReadByRipgrep(scanOptions: ScanOptions, path: string, maxBytes: number): boolean {
  const bytes = readText(scanOptions, path, maxBytes);
  if (!bytes || !needsDecoding(scanOptions, path, bytes)) return true;
  // What ripgrep finds in a file that is too large to decode is better than nothing.
  return (statSync(join(scanOptions.folder, path), { throwIfNoEntry: false })?.size ?? 0) > MAX_DECODED_BYTES;
}

export function getScanEncoding(scanOptions: ScanOptions, path: string): string {
  return scanOptions.getEncoding?.(path) ?? scanOptions.encoding;
}

/** Whether all files are taken for UTF-8, as with VS Code's default settings. */
export function isAllUtf8({ encoding, getEncoding }: ScanOptions): boolean {
  return !getEncoding && !usesGuessing(encoding) && getFallbackEncoding(encoding) === 'utf8';
}

/** Whether a file is taken for UTF-8 and is not, or is UTF-8 and taken for a legacy encoding. */
export function isInOtherEncoding(bytes: Uint8Array, encoding: string): boolean {
  const format = detectFormat(bytes, encoding);
  if (!format || format.bom > 0 || format.encoding.startsWith('utf16') || bytes.includes(0)) return false;
  return format.encoding === 'utf8' ? !isUtf8(bytes) : isUtf8(bytes) && !isAscii(bytes);
}

function suspectBytes(scanOptions: ScanOptions): string {
  if (isAllUtf8(scanOptions)) return NOT_UTF8;
  // Read as UTF-16, not even ASCII is itself.
  return getFallbackEncoding(scanOptions.encoding).startsWith('utf16') ? '.' : NOT_ASCII;
}

/** This makes no guess, which is slow. A file that would need one is simply decoded. */
function needsDecoding(scanOptions: ScanOptions, path: string, bytes: Uint8Array): boolean {
  const configured = getScanEncoding(scanOptions, path);
  const format = detectFormat(bytes, getFallbackEncoding(configured));
  if (!format) return false;
  const given = toRipgrepEncoding(scanOptions.encoding) ? getFallbackEncoding(scanOptions.encoding) : 'utf8';
  if (format.encoding.startsWith('utf16')) {
    if (format.bom === 0 && format.encoding !== given) return true;
    const text = decodeAs(bytes, format.encoding);
    return replaceLoneCr(text) !== text;
  }
  // ripgrep stops at a NUL. Other text with one in it cannot be told from a binary file.
  if (bytes.includes(0)) return isUtf8(bytes);
  if (hasLoneCr(bytes)) return true;
  if (format.bom > 0 || (isAscii(bytes) && !given.startsWith('utf16'))) return false;
  return usesGuessing(configured) ? given !== 'utf8' || !isUtf8(bytes) : format.encoding !== given;
}

/** The start of a file. Undefined if it is binary or cannot be read, which ripgrep reports itself. */
function readText(scanOptions: ScanOptions, path: string, maxBytes: number): Uint8Array | undefined {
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
