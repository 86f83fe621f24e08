import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import { splitRecords } from '../../base/process/child-process';
import { decodeFile } from '../../base/text/encoding';
import { COMMIT_FIELDS, type Commit, findCommittedPath, parseCommit } from './history';
import { compareTexts, type LineRange, mapRange, splitLines } from './line-map';
import { unquoteName } from './parse-diff';
import { PATCH_OPTIONS } from './patches';
import { type Repository, readGit, readHeadHash, streamGit } from './run-git';

/** Some lines of a file as the editor has it, with any changes that are not committed or not even saved. */
export interface EditorLines {
  path: string;
  text: string;
  encoding: string;
  ranges: readonly LineRange[];
}

/** Some lines of a file in a commit. */
export interface CommittedLines {
  hash: string;
  path: string;
  ranges: LineRange[];
}

/**
 * Finds the lines in HEAD that became the editor's lines. Returns undefined if they are all new. A line that was edited
 * stands for those that it replaced.
 */
export async function findLinesInHead(
  repository: Repository,
  lines: EditorLines,
  signal?: AbortSignal,
): Promise<CommittedLines | undefined> {
  const [hash, path] = await Promise.all([
    readHeadHash(repository, signal),
    findCommittedPath(repository, lines.path, signal),
  ]);
  const blob = hash && /^\d+ blob (\w+)/.exec(await readGit(repository, ['ls-tree', hash, '--', path], signal))?.[1];
  if (!hash || !blob) return undefined;
  const bytes = await buffer(streamGit(repository, ['cat-file', 'blob', blob], signal));
  // With `working-tree-encoding`, git keeps a file as UTF-8 whatever its encoding in the editor.
  const committed = decodeFile(bytes, isUtf8(bytes) ? 'utf8' : lines.encoding) ?? bytes.toString();
  const edits = await compareTexts(repository, [lines.text, committed], signal);
  // The editor also ends a line at a lone CR, but git does not.
  let lineFeeds = 0;
  const gitLines = splitLines(committed).map((line) => (line.endsWith('\n') ? lineFeeds++ : lineFeeds));
  const lineCount = splitLines(lines.text).length;
  const ranges = lines.ranges.flatMap(({ start, end }) => {
    // The empty line after the final line break counts as the last line.
    const mapped = mapRange(edits, { start: Math.min(start, lineCount - 1), end: Math.min(end, lineCount) });
    const [first, last] = mapped ? [gitLines[mapped.start], gitLines[mapped.end - 1]] : [];
    return first === undefined || last === undefined ? [] : { start: first, end: last + 1 };
  });
  return ranges.length > 0 ? { hash, path, ranges } : undefined;
}

/** Streams the commits that changed some lines, newest first. It follows the lines as they move, and through renames. */
export async function* streamLineHistory(
  repository: Repository,
  { hash, path, ranges }: CommittedLines,
  signal?: AbortSignal,
): AsyncGenerator<Commit[]> {
  const args = [
    ...['log', '--decorate=short', `--format=%x00${COMMIT_FIELDS}`, ...PATCH_OPTIONS],
    ...ranges.map(({ start, end }) => `-L${start + 1},${end}:${path}`),
    hash,
  ];
  for await (const records of splitRecords(streamGit(repository, args, signal), '\0'))
    yield records.filter((record) => /^[0-9a-f]{40,}\n/.test(record)).map(parseLineCommit);
}

function parseLineCommit(record: string): Commit {
  const start = record.indexOf('\ndiff --git ');
  const patch = start < 0 ? '' : `${record.slice(start + 1).replace(/\n+$/, '')}\n`;
  const name = /^\+\+\+ (.*?)\t?$/m.exec(patch)?.[1];
  const path = name && unquoteName(Buffer.from(name).toString('latin1')).slice('b/'.length);
  return { ...parseCommit(record), lines: path ? { path, patch } : undefined };
}
