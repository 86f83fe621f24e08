import { join } from 'node:path';
import { toEditorSpelling } from '../../base/paths/path-key';
import { detectFormat, encodeAs, getFallbackEncoding, readFileHead } from '../../base/text/encoding';
import { type Hit, LineCursor, type TextPosition } from '../../base/text/positions';
import { passPaths } from './path-arguments';
import { buildQueryArgs, type TextQuery } from './query';
import { buildScanArgs, type Ripgrep, type ScanOptions, type SearchListener } from './ripgrep';

/** A JSON record of this length may list far more matches than are wanted, so it is cut before it is parsed. */
const LONG_RECORD_CHARACTERS = 1_000_000;

/** Says what to search: a whole folder, some files in it, or a text in memory. */
export type GrepTarget = { scanOptions: ScanOptions; files?: readonly string[] } | { text: string };

export interface FileHits {
  /** The path is relative to the target's folder and uses `/`. */
  path: string;
  hits: Hit[];
}

/** Yields the matches, whole files at a time, and stops once there are more than `limit`. */
export async function* grep(
  ripgrep: Ripgrep,
  query: TextQuery,
  target: GrepTarget,
  limit: number,
  listener: SearchListener,
): AsyncGenerator<FileHits[]> {
  let remaining = limit + 1;
  let file: FileHits = { path: '', hits: [] };
  for await (const { records, includesFile } of runOnTarget(
    ripgrep,
    ['--json', ...buildQueryArgs(query)],
    '\n',
    target,
    listener,
  )) {
    const found: FileHits[] = [];
    for (const record of records) {
      if (record.startsWith('{"type":"match"')) {
        const { data } = JSON.parse(
          record.length > LONG_RECORD_CHARACTERS ? truncateSubmatches(record, remaining) : record,
        ) as { data: RipgrepMatch };
        file.path ||= normalizePath(decodeData(data.path));
        addHits(file.hits, data, remaining);
        if (file.hits.length < remaining) continue;
      } else if (!record.startsWith('{"type":"end"')) continue;

      // ripgrep skips a binary file that it finds itself, but not one that it is given by name.
      // It tells of that only at the file's end, which is not awaited once the limit is reached.
      const binary =
        !('text' in target) &&
        (file.hits.length < remaining
          ? !record.includes('"binary_offset":null')
          : target.files !== undefined && startsAsBinary(target.scanOptions, file.path));
      if (!binary && file.hits.length > 0 && includesFile(file.path)) {
        found.push(file);
        remaining -= file.hits.length;
      }
      file = { path: '', hits: [] };
      if (remaining === 0) break;
    }
    if (found.length > 0) yield found;
    if (remaining === 0) return;
  }
}

/** Yields the paths of the files that have a match. A binary file that is given by name may be among them. */
export async function* listMatchingFiles(
  ripgrep: Ripgrep,
  query: TextQuery,
  target: GrepTarget,
  listener: SearchListener,
): AsyncGenerator<string[]> {
  const args = ['--files-with-matches', '--null', ...buildQueryArgs(query)];
  for await (const { records, includesFile } of runOnTarget(ripgrep, args, '\0', target, listener)) {
    yield records.map(normalizePath).filter(includesFile);
  }
}

/**
 * Yields those of some named files that `listMatchingFiles` would yield in a search of their whole folder. There,
 * ripgrep drops a file in which it meets a NUL before the first match. Only its JSON tells of that for a named file.
 */
export async function* listMatchingTextFiles(
  ripgrep: Ripgrep,
  query: TextQuery,
  target: GrepTarget,
  listener: SearchListener,
): AsyncGenerator<string[]> {
  const args = ['--json', '--max-count=1', ...buildQueryArgs(query)];
  for await (const { records, includesFile } of runOnTarget(ripgrep, args, '\n', target, listener)) {
    yield records
      .filter((record) => record.startsWith('{"type":"end"') && record.includes('"binary_offset":null'))
      .map((record) =>
        normalizePath(decodeData((JSON.parse(record) as { data: Pick<RipgrepMatch, 'path'> }).data.path)),
      )
      .filter(includesFile);
  }
}

/**
 * Yields the files whose bytes match a regex, binary ones included. Only UTF-16 with a byte-order mark is decoded
 * first.
 */
export async function* listFilesMatchingBytes(
  ripgrep: Ripgrep,
  { pattern, multiline }: { pattern: string; multiline: boolean },
  { scanOptions, files }: { scanOptions: ScanOptions; files?: readonly string[] },
  listener: SearchListener,
): AsyncGenerator<string[]> {
  const args = ['--files-with-matches', '--null', '--text', '--no-unicode', `--regexp=${pattern}`];
  if (multiline) args.push('--multiline');
  const target = { scanOptions: { ...scanOptions, encoding: 'utf8' }, files };
  for await (const { records, includesFile } of runOnTarget(ripgrep, args, '\0', target, listener)) {
    yield records.map(normalizePath).filter(includesFile);
  }
}

async function* runOnTarget(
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
  const ripgrepEncoding = toRipgrepEncoding(scanOptions.encoding);
  // ripgrep lets `--encoding` overrule a UTF-8 byte-order mark, so files with such a mark need a pass of their own.
  for (const encoding of ripgrepEncoding ? [ripgrepEncoding, 'auto'] : ['auto']) {
    const belongsToPass = (path: string): boolean =>
      !ripgrepEncoding || hasUtf8Bom(join(scanOptions.folder, path)) === (encoding === 'auto');
    const includesFile = (path: string): boolean => belongsToPass(path) && (scanOptions.includesFile?.(path) ?? true);
    const runs = files
      ? passPaths(files, args.join(' ').length)
      : [{ args: [...buildScanArgs(scanOptions), '--', '.'] }];
    for await (const { args: paths, ...config } of runs) {
      const all = [...args, '--no-mmap', `--encoding=${encoding}`, ...paths];
      for await (const records of ripgrep.run(all, separator, { ...listener, ...config, cwd: scanOptions.folder }))
        yield { records, includesFile };
    }
  }
}

/** Tells whether ripgrep meets a NUL in the first block that it reads of a file. */
function startsAsBinary({ folder, encoding }: ScanOptions, path: string): boolean {
  try {
    const head = readFileHead(join(folder, path));
    return head.includes(0) && !detectFormat(head, getFallbackEncoding(encoding))?.encoding.startsWith('utf16');
  } catch {
    return false;
  }
}

function hasUtf8Bom(path: string): boolean {
  try {
    return detectFormat(readFileHead(path))?.bom === 3;
  } catch {
    return false;
  }
}

function normalizePath(path: string): string {
  return toEditorSpelling(process.platform === 'win32' ? path.replaceAll('\\', '/') : path).replace(/^\.\//, '');
}

/**
 * Returns ripgrep's name for a configured encoding. It is empty for UTF-8, and undefined for an encoding that ripgrep
 * lacks.
 */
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

/** ripgrep's JSON output gives valid UTF-8 as `text`, and anything else as `bytes` in Base64. */
type RipgrepData = { text: string } | { bytes: string };

interface RipgrepMatch {
  path: RipgrepData;
  lines: RipgrepData;
  line_number: number;
  submatches: { start: number; end: number }[];
}

function decodeData(data: RipgrepData): string {
  return 'text' in data ? data.text : Buffer.from(data.bytes, 'base64').toString();
}

/** Cuts a JSON record down to its first `count` matches. */
function truncateSubmatches(record: string, count: number): string {
  let at = record.lastIndexOf('"submatches":[');
  for (let seen = 0; seen < count && at >= 0; seen++) at = record.indexOf(',{"match":', at + 1);
  return at < 0 ? record : `${record.slice(0, at)}]}}`;
}

/** Turns ripgrep's byte offsets into lines and UTF-16 columns, in one pass over the record's text. */
function addHits(hits: Hit[], { lines, line_number, submatches }: RipgrepMatch, limit: number): void {
  const text = decodeData(lines);
  const ascii = Buffer.byteLength(text) === text.length;
  const bytes = ascii ? undefined : 'text' in lines ? Buffer.from(text) : Buffer.from(lines.bytes, 'base64');
  const seen = { byte: 0, unit: 0 };
  const toUtf16Offset = (byte: number): number => {
    seen.unit += bytes ? bytes.toString('utf8', seen.byte, byte).length : byte - seen.byte;
    seen.byte = byte;
    return seen.unit;
  };
  const cursor = new LineCursor(text);
  const shift = ({ line, column }: TextPosition): TextPosition => ({ line: line + line_number - 1, column });
  // ripgrep reports an empty match at the very end of a file with no submatch.
  for (const { start, end } of submatches.length > 0 ? submatches : [{ start: 0, end: 0 }]) {
    if (hits.length >= limit) return;
    const hit = cursor.createHit(toUtf16Offset(start), toUtf16Offset(end));
    hits.push({ ...hit, start: shift(hit.start), end: shift(hit.end) });
  }
}
