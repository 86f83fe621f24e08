import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { computeDigest } from './digest';

/**
 * Guesses are cached, because each takes tens of milliseconds, and a search, its preview and its replace all ask about
 * the same file.
 */
const MAX_CACHED_GUESSES = 5000;
const guessCache = new Map<string, string | undefined>();

/** Maps the values of `files.candidateGuessEncodings` that jschardet can detect to its names for them. */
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
/** Maps jschardet's results to VS Code's names, where the two differ by more than case and punctuation. */
const SETTING_NAMES: Record<string, string> = { ibm866: 'cp866', big5: 'cp950' };

/**
 * Guesses the encoding of a file from its first bytes, with the library that `files.autoGuessEncoding` uses. Returns
 * undefined if the bytes do not tell. Valid UTF-8 is accepted without the library, which misjudges short texts.
 */
export function guessEncoding(head: Uint8Array, candidates: readonly string[]): string | undefined {
  if (isAscii(head)) return undefined;
  const wholeCharacters = dropLastCharacter(head);
  if (isUtf8(head) || (isUtf8(wholeCharacters) && !isAscii(wholeCharacters))) return 'utf8';
  const key = `${computeDigest(head)} ${candidates}`;
  if (guessCache.size >= MAX_CACHED_GUESSES) guessCache.clear();
  if (!guessCache.has(key)) guessCache.set(key, detect(head, candidates));
  return guessCache.get(key);
}

/** Drops the last UTF-8 character, because the first bytes of a longer file may end in the middle of one. */
function dropLastCharacter(head: Uint8Array): Uint8Array {
  let end = head.length - 1;
  while (end > head.length - 4 && ((head[end] ?? 0) & 0xc0) === 0x80) end--;
  return head.subarray(0, Math.max(0, end));
}

function detect(head: Uint8Array, candidates: readonly string[]): string | undefined {
  // The library is large and few users turn guessing on, so it is loaded on first use.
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
