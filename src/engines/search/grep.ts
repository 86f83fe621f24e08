import { join } from 'node:path';
import { encodeAs, fallbackOf, formatOf, readHead } from '../../base/text/encoding';
import { type Hit, Lines, type Place } from '../../base/text/place';
import { queryArgs, type TextQuery } from './query';
import { type Listener, type Ripgrep, type Walk, walkArgs } from './ripgrep';

/** Characters of file names on one command line. Windows allows 32,767 in all, and macOS a million. */
const ARGUMENTS_CHARS = process.platform === 'win32' ? 24_000 : 400_000;
/** A record this long may list far more matches than are wanted, and is cut before it is parsed. */
const LONG_RECORD_CHARS = 1_000_000;

/** Where to look: all of a folder, some files in it, or a text that is on no disk. */
export type Target = { walk: Walk; files?: readonly string[] } | { text: string };

export interface FileHits {
  /** Relative to the target's folder, with `/`. */
  path: string;
  hits: Hit[];
}

/** The matches, whole files at a time, until there are more than `limit`. */
export async function* grep(
  ripgrep: Ripgrep,
  query: TextQuery,
  target: Target,
  limit: number,
  listener: Listener,
): AsyncGenerator<FileHits[]> {
  let room = limit + 1;
  let file: FileHits = { path: '', hits: [] };
  for await (const { records, keeps } of search(ripgrep, ['--json', ...queryArgs(query)], '\n', target, listener)) {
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
      if (!binary && file.hits.length > 0 && keeps(file.path)) {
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
export async function* filesWith(
  ripgrep: Ripgrep,
  query: TextQuery,
  target: Target,
  listener: Listener,
): AsyncGenerator<string[]> {
  const args = ['--files-with-matches', '--null', ...queryArgs(query)];
  for await (const { records, keeps } of search(ripgrep, args, '\0', target, listener)) {
    yield records.map(cleanPath).filter(keeps);
  }
}

/** The files whose bytes match a regex, binary ones included. Only UTF-16 with a byte-order mark is decoded first. */
export async function* filesWithBytes(
  ripgrep: Ripgrep,
  { pattern, multiline }: { pattern: string; multiline: boolean },
  { walk, files }: { walk: Walk; files?: readonly string[] },
  listener: Listener,
): AsyncGenerator<string[]> {
  const args = ['--files-with-matches', '--null', '--text', '--no-unicode', `--regexp=${pattern}`];
  if (multiline) args.push('--multiline');
  const target = { walk: { ...walk, encoding: 'utf8' }, files };
  for await (const { records, keeps } of search(ripgrep, args, '\0', target, listener)) {
    yield records.map(cleanPath).filter(keeps);
  }
}

async function* search(
  ripgrep: Ripgrep,
  args: readonly string[],
  separator: string,
  target: Target,
  listener: Listener,
): AsyncGenerator<{ records: string[]; keeps(path: string): boolean }> {
  if ('text' in target) {
    const options = { ...listener, input: encodeAs(target.text, 'utf8') };
    for await (const records of ripgrep.run([...args, '--text', '--encoding=none', '-'], separator, options))
      yield { records, keeps: () => true };
    return;
  }
  const { walk, files } = target;
  const label = encodingLabel(walk.encoding);
  // Given an encoding, ripgrep lets it overrule a UTF-8 byte-order mark, so files with one need a pass of their own.
  for (const encoding of label ? [label, 'auto'] : ['auto']) {
    const isOfPass = (path: string): boolean =>
      !label || hasUtf8Mark(join(walk.folder, path)) === (encoding === 'auto');
    const keeps = (path: string): boolean => isOfPass(path) && (walk.keeps?.(path) ?? true);
    for (const paths of files ? commandLines(files, args.join(' ').length) : [['.']]) {
      const all = [...args, '--no-mmap', `--encoding=${encoding}`, ...(files ? [] : walkArgs(walk)), '--', ...paths];
      for await (const records of ripgrep.run(all, separator, { ...listener, cwd: walk.folder }))
        yield { records, keeps };
    }
  }
}

function hasUtf8Mark(path: string): boolean {
  try {
    return formatOf(readHead(path))?.bom === 3;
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
export function encodingLabel(configured: string): string | undefined {
  const encoding = fallbackOf(configured);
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
  const places = new Lines(text);
  const shift = ({ line, column }: Place): Place => ({ line: line + line_number - 1, column });
  // An empty match at the very end of a file is reported with no place.
  for (const { start, end } of submatches.length > 0 ? submatches : [{ start: 0, end: 0 }]) {
    if (hits.length >= limit) return;
    const hit = places.hit(offsetOf(start), offsetOf(end));
    hits.push({ ...hit, start: shift(hit.start), end: shift(hit.end) });
  }
}
