import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import iconv from 'iconv-lite';
import { guessEncoding } from './guess-encoding';

/** Bytes at the start of a file in which VS Code, and git, look for a NUL. */
const SNIFF_BYTES = 512;
const GIT_SNIFF_BYTES = 8000;
/** Bytes from which VS Code guesses an encoding. */
export const HEAD_BYTES = 64 * 1024;
/** In a configured encoding, this follows the fallback and comes before the candidates for a guess. */
const GUESS = ' or guess ';

const BOMS = [
  { encoding: 'utf8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf16be', bytes: [0xfe, 0xff] },
];

/** How a file's bytes hold its text. */
export interface TextFormat {
  /** A name that iconv-lite knows. */
  encoding: string;
  /** The length of the byte-order mark, or 0. */
  bom: number;
}

/**
 * A file's encoding settings as the one string that searches, workers and the undo journal pass around: a value of
 * `files.encoding`, and with `files.autoGuessEncoding` the values of `files.candidateGuessEncodings`.
 */
export function buildConfiguredEncoding(encoding: string, guessAmong?: readonly string[]): string {
  const name = encoding === 'utf8bom' ? 'utf8' : encoding;
  return guessAmong ? name + GUESS + guessAmong.join() : name;
}

export function usesGuessing(configured: string): boolean {
  return configured.includes(GUESS);
}

/** The `files.encoding` in a configured encoding, which holds when the bytes of a file say nothing else. */
export function getFallbackEncoding(configured: string): string {
  const [name = ''] = configured.split(GUESS);
  return name === 'utf8' || name === 'utf8bom' || !iconv.encodingExists(name) ? 'utf8' : name;
}

/**
 * The format of a file that starts with these bytes, or undefined if it is binary. The order is VS Code's: a
 * byte-order mark, the zeros of UTF-16, a guess if `configured` asks for one, and then `files.encoding`.
 */
export function detectFormat(head: Uint8Array, configured = 'utf8'): TextFormat | undefined {
  const mark = BOMS.find(({ bytes }) => bytes.every((byte, at) => head[at] === byte));
  if (mark) return { encoding: mark.encoding, bom: mark.bytes.length };
  const fallback = getFallbackEncoding(configured);
  if (startsWithNul(head)) {
    const encoding = unmarkedUtf16Of(head) ?? fallback;
    return encoding.startsWith('utf16') ? { encoding, bom: 0 } : undefined;
  }
  const candidates = configured.split(GUESS)[1]?.split(',');
  return { encoding: (candidates && guessEncoding(head.subarray(0, HEAD_BYTES), candidates)) ?? fallback, bom: 0 };
}

/** A NUL after a long start of valid UTF-8 is a stray one, as in a log, and VS Code opens such a file as text. */
function startsWithNul(head: Uint8Array): boolean {
  const at = head.subarray(0, GIT_SNIFF_BYTES).indexOf(0);
  return at >= 0 && (at < SNIFF_BYTES || !isUtf8(head.subarray(0, at)));
}

/** Latin text in UTF-16 has a zero in every other byte, and only there. One character is too little to go by. */
function unmarkedUtf16Of(head: Uint8Array): string | undefined {
  const bytes = head.subarray(0, SNIFF_BYTES);
  if (bytes.length < 4) return undefined;
  const hasZerosAt = (parity: number): boolean => bytes.every((byte, at) => (byte === 0) === (at % 2 === parity));
  if (hasZerosAt(1)) return 'utf16le';
  return hasZerosAt(0) ? 'utf16be' : undefined;
}

/** As much of a file as `formatOf` looks at. */
export function readFileHead(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const head = Buffer.allocUnsafe(HEAD_BYTES);
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

/** A whole file's text, without its byte-order mark and with its line ends as they are; undefined if it is binary. */
export function decodeFile(bytes: Uint8Array, configured?: string): string | undefined {
  const format = detectFormat(bytes, configured);
  return format && decodeAs(bytes.subarray(format.bom), format.encoding);
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return encoding === 'utf8' ? buffer.toString() : iconv.decode(buffer, encoding, { stripBOM: false });
}

/** Whether bytes that are taken for UTF-8 are in some other encoding. */
export function isInvalidUtf8(bytes: Uint8Array, format = detectFormat(bytes)): boolean {
  return format?.encoding === 'utf8' && !isUtf8(bytes);
}

/** Throws if code lost characters when it was read from these bytes. It can do without those of its comments. */
export function checkDecodedCode(name: string, code: string, bytes: () => Uint8Array): void {
  if (!code.includes('\ufffd') || !isInvalidUtf8(bytes())) return;
  const at = code.split('\n').findIndex((line) => line.replace(/(^|\s)\/[/*].*|^\s*\*.*/s, '').includes('\ufffd'));
  if (at >= 0)
    throw new Error(`Line ${at + 1} of ${name} is not UTF-8. Reopen it with its encoding, and save it as UTF-8.`);
}

export function encodeAs(text: string, encoding: string): Buffer {
  return encoding === 'utf8' ? Buffer.from(text) : iconv.encode(text, encoding);
}
