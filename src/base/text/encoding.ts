import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import iconv from 'iconv-lite';
import { guessEncoding } from './guess-encoding';

/** VS Code and git look for a NUL in this many bytes at the start of a file. */
const SNIFF_BYTES = 512;
const GIT_SNIFF_BYTES = 8000;
/** VS Code guesses an encoding from this many bytes at the start of a file. */
export const HEAD_BYTES = 64 * 1024;
/** In a configured encoding, this text separates the fallback encoding from the candidates for a guess. */
const GUESS_SEPARATOR = ' or guess ';

const BOMS = [
  { encoding: 'utf8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf16be', bytes: [0xfe, 0xff] },
];

/** Describes how a file's bytes encode its text. */
export interface TextFormat {
  /** The encoding has a name that iconv-lite knows. */
  encoding: string;
  /** This is the length of the byte-order mark, or 0 if there is none. */
  bom: number;
}

/**
 * Joins a file's encoding settings into a "configured encoding", the one string that searches, workers and the undo
 * journal pass around. It holds the value of `files.encoding` and, if `files.autoGuessEncoding` is on, the values of
 * `files.candidateGuessEncodings`.
 */
export function buildConfiguredEncoding(encoding: string, guessAmong?: readonly string[]): string {
  const name = encoding === 'utf8bom' ? 'utf8' : encoding;
  return guessAmong ? name + GUESS_SEPARATOR + guessAmong.join() : name;
}

export function usesGuessing(configured: string): boolean {
  return configured.includes(GUESS_SEPARATOR);
}

/** Returns the `files.encoding` part of a configured encoding, which applies when a file's bytes show no other. */
export function getFallbackEncoding(configured: string): string {
  const [name = ''] = configured.split(GUESS_SEPARATOR);
  return name === 'utf8' || name === 'utf8bom' || !iconv.encodingExists(name) ? 'utf8' : name;
}

/**
 * Detects the format of a file that starts with these bytes, and returns undefined if it is binary. The checks are in
 * VS Code's order: a byte-order mark, the zeros of UTF-16, a guess if `configured` asks for one, and then
 * `files.encoding`.
 */
export function detectFormat(head: Uint8Array, configured = 'utf8'): TextFormat | undefined {
  const mark = BOMS.find(({ bytes }) => bytes.every((byte, at) => head[at] === byte));
  if (mark) return { encoding: mark.encoding, bom: mark.bytes.length };
  const fallback = getFallbackEncoding(configured);
  if (hasEarlyNul(head)) {
    const encoding = detectUtf16WithoutBom(head) ?? fallback;
    return encoding.startsWith('utf16') ? { encoding, bom: 0 } : undefined;
  }
  const candidates = configured.split(GUESS_SEPARATOR)[1]?.split(',');
  return { encoding: (candidates && guessEncoding(head.subarray(0, HEAD_BYTES), candidates)) ?? fallback, bom: 0 };
}

/** A NUL after a long run of valid UTF-8, as in a log, does not count, because VS Code opens such a file as text. */
function hasEarlyNul(head: Uint8Array): boolean {
  const at = head.subarray(0, GIT_SNIFF_BYTES).indexOf(0);
  return at >= 0 && (at < SNIFF_BYTES || !isUtf8(head.subarray(0, at)));
}

/** Latin text in UTF-16 has a zero in every other byte, and only there. A single character is too little evidence. */
function detectUtf16WithoutBom(head: Uint8Array): string | undefined {
  const bytes = head.subarray(0, SNIFF_BYTES);
  if (bytes.length < 4) return undefined;
  const hasZerosAt = (parity: number): boolean => bytes.every((byte, at) => (byte === 0) === (at % 2 === parity));
  if (hasZerosAt(1)) return 'utf16le';
  return hasZerosAt(0) ? 'utf16be' : undefined;
}

/** Reads as much of a file as `detectFormat` looks at. */
export function readFileHead(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const head = Buffer.allocUnsafe(HEAD_BYTES);
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

/**
 * Decodes a whole file, without its byte-order mark and with its line ends unchanged. Returns undefined if it is
 * binary.
 */
export function decodeFile(bytes: Uint8Array, configured?: string): string | undefined {
  const format = detectFormat(bytes, configured);
  return format && decodeAs(bytes.subarray(format.bom), format.encoding);
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return encoding === 'utf8' ? buffer.toString() : iconv.decode(buffer, encoding, { stripBOM: false });
}

/** Tells whether bytes that would be decoded as UTF-8 are in some other encoding. */
export function isInvalidUtf8(bytes: Uint8Array, format = detectFormat(bytes)): boolean {
  return format?.encoding === 'utf8' && !isUtf8(bytes);
}

/** Throws if source code lost characters when it was decoded from these bytes. A loss inside a comment is allowed. */
export function checkDecodedCode(name: string, code: string, bytes: () => Uint8Array): void {
  if (!code.includes('\ufffd') || !isInvalidUtf8(bytes())) return;
  const at = code.split('\n').findIndex((line) => line.replace(/(^|\s)\/[/*].*|^\s*\*.*/s, '').includes('\ufffd'));
  if (at >= 0)
    throw new Error(`Line ${at + 1} of ${name} is not UTF-8. Reopen it with its encoding, and save it as UTF-8.`);
}

export function encodeAs(text: string, encoding: string): Buffer {
  return encoding === 'utf8' ? Buffer.from(text) : iconv.encode(text, encoding);
}
