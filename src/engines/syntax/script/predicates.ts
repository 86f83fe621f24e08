import { basename } from 'node:path';
import { compileGlobs } from '../../../base/globs/glob-matcher';
import { createExcerpt, type Hit } from '../../../base/text/positions';
import { readReturnedObject, ScriptApiError, type ScriptSettings } from './settings';

type Predicate = (text: string, context: object) => unknown;

/** The functions with which a script tests lines and files. At least one of them is defined. */
interface Predicates {
  line?: Predicate;
  file?: Predicate;
}

/** What a script found in a file that is to be listed. */
export interface FileResult {
  /** Whether the file matched as a whole. */
  matches: boolean;
  /** One hit for each matching line, from the line's first character that is not blank to its end. */
  hits: Hit[];
}

/** Calls one of the functions that a script may export. */
export async function callExport(exports: Record<string, unknown>, name: string): Promise<unknown> {
  return getFunction(exports, name)?.();
}

export async function createPredicates(exports: Record<string, unknown>): Promise<Predicates> {
  const createPredicate = async (factoryName: string, name: string) =>
    getFunction(readReturnedObject(factoryName, await callExport(exports, factoryName)), name);
  const line = await createPredicate('searchByLine', 'doesLineMatchSearch');
  const file = await createPredicate('searchByFile', 'doesFileMatchSearch');
  if (line || file) return { line, file };
  throw new ScriptApiError(
    'searchByLine',
    'must return { doesLineMatchSearch }, or searchByFile { doesFileMatchSearch }. One of them must be exported.',
  );
}

/** Creates a test of whether the settings let a script see a file, given the file's path in the workspace. */
export function createFileFilter(settings: ScriptSettings): (relativePath: string) => boolean {
  const included = compileOptionalGlobs(settings.includeFilePatterns);
  const excluded = compileOptionalGlobs([
    ...settings.excludeFilePatterns,
    settings.includeNodeModules ? '' : 'node_modules',
  ]);
  return (path) => (included?.(path) ?? true) && !excluded?.(path);
}

/** Runs a script's predicates on one file. Returns undefined if the file is not to be listed. */
export async function testFile(
  predicates: Predicates,
  settings: ScriptSettings,
  path: string,
  text: string,
): Promise<FileResult | undefined> {
  const names = { fileName: basename(path), filePath: path };
  const lines = text.split(/\r?\n/);
  const matches = Boolean(await predicates.file?.(text, { ...names, lines: [...lines] }));
  const hits: Hit[] = [];
  if (predicates.line && (matches || !predicates.file || !settings.onlyTestLinesInMatchingFiles)) {
    for (const [index, line] of lines.entries()) {
      const answer = predicates.line(line, {
        ...names,
        previousLine: lines[index - 1] ?? '',
        nextLine: lines[index + 1] ?? '',
      });
      if (answer instanceof Promise ? await answer : answer) hits.push(createLineHit(line, index));
    }
  }
  return hits.length > 0 || (matches && !settings.onlyShowFilesWithMatchingLines) ? { matches, hits } : undefined;
}

function getFunction(owner: Record<string, unknown>, name: string): ((...args: unknown[]) => unknown) | undefined {
  const value = owner[name] ?? undefined;
  if (value !== undefined && typeof value !== 'function') throw new ScriptApiError(name, 'must be a function.');
  return value?.bind(owner);
}

/** As in `.gitignore`, a pattern with no slash matches at any depth, and a folder stands for all that is in it. */
function compileOptionalGlobs(patterns: string[]): ((path: string) => boolean) | undefined {
  return patterns.some((pattern) => pattern.trim()) ? compileGlobs(patterns, 'gitignore') : undefined;
}

function createLineHit(text: string, line: number): Hit {
  const column = text.length - text.trimStart().length;
  return { start: { line, column }, end: { line, column: text.length }, ...createExcerpt(text, column, text.length) };
}
