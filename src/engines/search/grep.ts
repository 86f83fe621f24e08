import { join } from 'node:path';
import { detectFormat, encodeAs, getFallbackEncoding, readFileHead } from '../../base/text/encoding';
import { type Hit, LineCursor, type TextPosition } from '../../base/text/positions';
import { buildQueryArgs, type TextQuery } from './query';
import { buildScanArgs, type Ripgrep, type ScanOptions, type SearchListener } from './ripgrep';

/** Characters of file names on one command line. Windows allows 32,767 in all, and macOS a million. */
const ARGUMENTS_CHARS = process.platform === 'win32' ? 24_000 : 400_000;
/** A record this long may list far more matches than are wanted, and is cut before it is parsed. */
const LONG_RECORD_CHARS = 1_000_000;

/** Where to look: all of a folder, some files in it, or a text that is on no disk. */
export type GrepTarget = { scanOptions: ScanOptions; files?: readonly string[] } | { text: string };

export interface FileHits {
  /** Relative to the target's folder, with `/`. */
  path: string;
  hits: Hit[];
}

/** The matches, whole files at a time, until there are more than `limit`. */
export async function* grep(
  ripgrep: Ripgrep,
  query: TextQuery,
  target: GrepTarget,
  limit: number,
  listener: SearchListener,
): AsyncGenerator<FileHits[]> {
  let room = limit + 1;
  let file: FileHits = { path: '', hits: [] };
  for await (const { records, includesFile } of search(
    ripgrep,
    ['--json', ...buildQueryArgs(query)],
    '\n',
    target,
    listener,
  )) {
    const found: FileHits[] = [];
    for (const record of records) {
      if (record.startsWith('{"type":"match"')) {
        const { data } = JSON.parse(record.length > LONG_RECORD_CHARS ? trim(record, room) : record) as { data: Match };
        file.path ||= cleanPath(textOf(data.path));
        addHits(file.hits, data, room);
        if (file.hits.length < room) continue;
      } else if (!record.startsWith('{"type":"end"')) continue;

      // ripgrep passes over a binary file that it finds itself, but not one that it is given by name.
      const binary = !('text' in target) && file.hits.length < room && !record.includes('"binary_offset":null');
      if (!binary && file.hits.length > 0 && includesFile(file.path)) {
        found.push(file);
        room -= file.hits.length;
      }
      file = { path: '', hits: [] };
      if (room === 0) break;
    }
    if (found.length > 0) yield found;
    if (room === 0) return;
  }
}

/** The files with a match. A binary file that is given by name may be among them. */
export async function* listMatchingFiles(
  ripgrep: Ripgrep,
  query: TextQuery,
  target: GrepTarget,
  listener: SearchListener,
): AsyncGenerator<string[]> {
  const args = ['--files-with-matches', '--null', ...buildQueryArgs(query)];
  for await (const { records, includesFile } of search(ripgrep, args, '\0', target, listener)) {
    yield records.map(cleanPath).filter(includesFile);
  }
}

/** The files whose bytes match a regex, binary ones included. Only UTF-16 with a byte-order mark is decoded first. */
export async function* listFilesMatchingBytes(
  ripgrep: Ripgrep,
  { pattern, multiline }: { pattern: string; multiline: boolean },
  { scanOptions, files }: { scanOptions: ScanOptions; files?: readonly string[] },
  listener: SearchListener,
): AsyncGenerator<string[]> {
  const args = ['--files-with-matches', '--null', '--text', '--no-unicode', `--regexp=${pattern}`];
  if (multiline) args.push('--multiline');
  const target = { scanOptions: { ...scanOptions, encoding: 'utf8' }, files };
  for await (const { records, includesFile } of search(ripgrep, args, '\0', target, listener)) {
    yield records.map(cleanPath).filter(includesFile);
  }
}

async function* search(
  ripgrep: Ripgrep,
  args: readonly string[],
  separator: string,
  target: GrepTarget,
  listener: SearchListener,
): AsyncGenerator<{ records: string[]; includesFile(path: string): boolean }> {
  if ('text' in target) {
    const options = { ...listener, input: encodeAs(target.text, 'utf8') };
    for await (const records of ripgrep.run([...args, '--text', '--encoding=none', '-'], separator, options))
      yield { records, includesFile: () => true };
    return;
  }
  const { scanOptions, files } = target;
  const label = toRipgrepEncoding(scanOptions.encoding);
  // Given an encoding, ripgrep lets it overrule a UTF-8 byte-order mark, so files with one need a pass of their own.
  for (const encoding of label ? [label, 'auto'] : ['auto']) {
    const isOfPass = (path: string): boolean =>
      !label || hasUtf8Mark(join(scanOptions.folder, path)) === (encoding === 'auto');
    const includesFile = (path: string): boolean => isOfPass(path) && (scanOptions.includesFile?.(path) ?? true);
    for (const paths of files ? commandLines(files, args.join(' ').length) : [['.']]) {
      const all = [
        ...args,
        '--no-mmap',
        `--encoding=${encoding}`,
        ...(files ? [] : buildScanArgs(scanOptions)),
        '--',
        ...paths,
      ];
      for await (const records of ripgrep.run(all, separator, { ...listener, cwd: scanOptions.folder }))
        yield { records, includesFile };
    }
  }
}

function hasUtf8Mark(path: string): boolean {
  try {
    return detectFormat(readFileHead(path))?.bom === 3;
  } catch {
    return false;
  }
}

/** Splits the files over command lines on which the other arguments have `taken` characters. */
function* commandLines(files: readonly string[], taken: number): Generator<string[]> {
  let line: string[] = [];
  let chars = 0;
  for (const file of files) {
    line.push(file === '-' ? './-' : file);
    chars += file.length + 12;
    if (taken + chars < ARGUMENTS_CHARS) continue;
    yield line;
    [line, chars] = [[], 0];
  }
  if (line.length > 0) yield line;
}

function cleanPath(path: string): string {
  return (process.platform === 'win32' ? path.replaceAll('\\', '/') : path).replace(/^\.\//, '');
}

/** ripgrep's name for a configured encoding: empty for UTF-8, and undefined for one that it lacks. */
export function toRipgrepEncoding(configured: string): string | undefined {
  const encoding = getFallbackEncoding(configured);
  if (encoding === 'utf8') return '';
  const named: Record<string, string> = {
    shiftjis: 'shift_jis',
    macroman: 'macintosh',
    cp950: 'big5',
    big5hkscs: 'big5',
  };
  const dashed = encoding.replace(/^(windows|utf|euc|koi8(?=[ru]$))/, '$1-').replace(/^iso8859/, 'iso-8859-');
  return named[encoding] ?? (/-|^(gbk|gb2312|gb18030|cp866)$/.test(dashed) ? dashed : undefined);
}

type Data = { text: string } | { bytes: string };

interface Match {
  path: Data;
  lines: Data;
  line_number: number;
  submatches: { start: number; end: number }[];
}

function textOf(data: Data): string {
  return 'text' in data ? data.text : Buffer.from(data.bytes, 'base64').toString();
}

/** The record with only its first `count` matches. */
function trim(record: string, count: number): string {
  let at = record.lastIndexOf('"submatches":[');
  for (let seen = 0; seen < count && at >= 0; seen++) at = record.indexOf(',{"match":', at + 1);
  return at < 0 ? record : `${record.slice(0, at)}]}}`;
}

/** Turns ripgrep's byte offsets into lines and UTF-16 columns, in one pass over the record's text. */
function addHits(hits: Hit[], { lines, line_number, submatches }: Match, limit: number): void {
  const text = textOf(lines);
  const ascii = Buffer.byteLength(text) === text.length;
  const bytes = ascii ? undefined : 'text' in lines ? Buffer.from(text) : Buffer.from(lines.bytes, 'base64');
  const seen = { byte: 0, unit: 0 };
  const offsetOf = (byte: number): number => {
    seen.unit += bytes ? bytes.toString('utf8', seen.byte, byte).length : byte - seen.byte;
    seen.byte = byte;
    return seen.unit;
  };
  const places = new LineCursor(text);
  const shift = ({ line, column }: TextPosition): TextPosition => ({ line: line + line_number - 1, column });
  // An empty match at the very end of a file is reported with no place.
  for (const { start, end } of submatches.length > 0 ? submatches : [{ start: 0, end: 0 }]) {
    if (hits.length >= limit) return;
    const hit = places.createHit(offsetOf(start), offsetOf(end));
    hits.push({ ...hit, start: shift(hit.start), end: shift(hit.end) });
  }
}
