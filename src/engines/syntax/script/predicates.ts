import { basename } from 'node:path';
import { compileGlobs } from '../../../base/globs/glob-matcher';
import { createExcerpt, type Hit } from '../../../base/text/positions';
import { ContractError, objectFrom, type Settings } from './settings';

type Test = (text: string, context: object) => unknown;

/** The functions with which a script tests lines and files. At least one of them is defined. */
export interface Tests {
  line?: Test;
  file?: Test;
}

/** What a script found in a file that is to be listed. */
export interface Finding {
  /** Whether the file matched as a whole. */
  matches: boolean;
  /** One hit for each matching line, from the line's first character that is not blank to its end. */
  hits: Hit[];
}

/** Calls one of the functions that a script may export. */
export async function callExport(exports: Record<string, unknown>, name: string): Promise<unknown> {
  return functionIn(exports, name)?.();
}

export async function testsOf(exports: Record<string, unknown>): Promise<Tests> {
  const testOf = async (maker: string, name: string) =>
    functionIn(objectFrom(maker, await callExport(exports, maker)), name);
  const line = await testOf('searchByLine', 'doesLineMatchSearch');
  const file = await testOf('searchByFile', 'doesFileMatchSearch');
  if (line || file) return { line, file };
  throw new ContractError(
    'searchByLine',
    'must return { doesLineMatchSearch }, or searchByFile { doesFileMatchSearch }. One of them must be exported.',
  );
}

/** Creates a test of whether the settings let a script see a file, given the file's path in the workspace. */
export function fileFilter(settings: Settings): (relativePath: string) => boolean {
  const included = matcher(settings.includeFilePatterns);
  const excluded = matcher([...settings.excludeFilePatterns, settings.includeNodeModules ? '' : 'node_modules']);
  return (path) => (included?.(path) ?? true) && !excluded?.(path);
}

/** Runs a script's predicates on one file. Returns undefined if the file is not to be listed. */
export async function find(tests: Tests, settings: Settings, path: string, text: string): Promise<Finding | undefined> {
  const names = { fileName: basename(path), filePath: path };
  const lines = text.split(/\r?\n/);
  const matches = Boolean(await tests.file?.(text, { ...names, lines: [...lines] }));
  const hits: Hit[] = [];
  if (tests.line && (matches || !tests.file || !settings.onlyTestLinesInMatchingFiles)) {
    for (const [at, line] of lines.entries()) {
      const answer = tests.line(line, { ...names, previousLine: lines[at - 1] ?? '', nextLine: lines[at + 1] ?? '' });
      if (answer instanceof Promise ? await answer : answer) hits.push(wholeLine(line, at));
    }
  }
  return hits.length > 0 || (matches && !settings.onlyShowFilesWithMatchingLines) ? { matches, hits } : undefined;
}

function functionIn(owner: Record<string, unknown>, name: string): ((...args: unknown[]) => unknown) | undefined {
  const value = owner[name] ?? undefined;
  if (value !== undefined && typeof value !== 'function') throw new ContractError(name, 'must be a function.');
  return value?.bind(owner);
}

/** As in `.gitignore`, a pattern with no slash matches at any depth, and a folder stands for all that is in it. */
function matcher(patterns: string[]): ((path: string) => boolean) | undefined {
  return patterns.some((pattern) => pattern.trim()) ? compileGlobs(patterns, 'gitignore') : undefined;
}

function wholeLine(text: string, line: number): Hit {
  const column = text.length - text.trimStart().length;
  return { start: { line, column }, end: { line, column: text.length }, ...createExcerpt(text, column, text.length) };
}
