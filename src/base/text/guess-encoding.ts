import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { computeDigest } from './digest';

/** A guess takes tens of milliseconds, and a search, its preview and its replace each ask about the same file. */
const KEPT_GUESSES = 5000;
const guesses = new Map<string, string | undefined>();

/** jschardet's names for the values of `files.candidateGuessEncodings` that it can detect. */
const DETECTOR_NAMES: Record<string, string> = {
  utf8: 'UTF-8',
  windows1250: 'windows-1250',
  windows1251: 'windows-1251',
  windows1252: 'windows-1252',
  windows1253: 'windows-1253',
  windows1255: 'windows-1255',
  iso88592: 'ISO-8859-2',
  iso88595: 'ISO-8859-5',
  iso88597: 'ISO-8859-7',
  iso88598: 'ISO-8859-8',
  cp866: 'IBM866',
  koi8r: 'KOI8-R',
  cp950: 'Big5',
  shiftjis: 'SHIFT_JIS',
  eucjp: 'EUC-JP',
  euckr: 'EUC-KR',
  gb2312: 'GB2312',
};
const SETTING_NAMES: Record<string, string> = { ibm866: 'cp866', big5: 'cp950' };

/**
 * Guesses the encoding of a file from its first bytes, with the library that `files.autoGuessEncoding` uses. Undefined
 * if the bytes do not tell. Valid UTF-8 is taken for UTF-8 without asking, as the library misjudges short texts.
 */
export function guessEncoding(head: Uint8Array, candidates: readonly string[]): string | undefined {
  if (isAscii(head)) return undefined;
  const uncut = withoutLastCharacter(head);
  if (isUtf8(head) || (isUtf8(uncut) && !isAscii(uncut))) return 'utf8';
  const key = `${computeDigest(head)} ${candidates}`;
  if (guesses.size >= KEPT_GUESSES) guesses.clear();
  if (!guesses.has(key)) guesses.set(key, detect(head, candidates));
  return guesses.get(key);
}

/** The head of a longer file may end in the middle of a UTF-8 character. */
function withoutLastCharacter(head: Uint8Array): Uint8Array {
  let end = head.length - 1;
  while (end > head.length - 4 && ((head[end] ?? 0) & 0xc0) === 0x80) end--;
  return head.subarray(0, Math.max(0, end));
}

function detect(head: Uint8Array, candidates: readonly string[]): string | undefined {
  // The library is large and few turn guessing on, so it is loaded on first use.
  const detector: typeof import('jschardet') = require('jschardet');
  const detectEncodings = candidates.flatMap((name) => DETECTOR_NAMES[name] ?? []);
  let detected: string | undefined;
  try {
    const options = detectEncodings.length > 0 ? { detectEncodings } : undefined;
    detected = detector.detect(Buffer.from(head).toString('latin1'), options)?.encoding;
  } catch {
    // The library throws for some lists of candidates. VS Code then makes no guess either.
    return undefined;
  }
  const name = detected?.toLowerCase().replace(/[^a-z\d]/g, '');
  if (!name || /^(ascii|utf16|utf32)/.test(name)) return undefined;
  const encoding = SETTING_NAMES[name] ?? name;
  return iconv.encodingExists(encoding) ? encoding : undefined;
}
