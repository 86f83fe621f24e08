import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { Options } from '../../../shared/protocol';
import { listUnsavedDocuments } from '../../base/workspace/editors';
import { getFileEncoding } from '../../base/workspace/encodings';
import { resolveDisplayPath, toDisplayPath } from '../../base/workspace/roots';
import { type Context, Empty } from '../../contract/finder';
import { changedFiles } from '../../engines/git/changed-files';
import { mapBatches } from '../../engines/search/batches';
import { FileList } from '../../engines/search/file-list';
import { holdFirstBatch } from '../../engines/search/hold-first-batch';
import { Ripgrep } from '../../engines/search/ripgrep';
import type { Scope } from '../../engines/search/scope';
import type { SearchFile } from '../../engines/search/search-file';
import { documentToSearchFile } from '../../engines/search/search-file-uris';
import { WorkspaceTextSearch } from '../../engines/search/workspace-text-search';
import { detectLanguage } from '../../engines/syntax/languages';
import { PATTERN_LANGUAGES, type PatternLanguage } from '../../engines/syntax/languages/patterns';
import { toSourceFile } from '../../engines/syntax/parsing/file-batches';
import { Syntax } from '../../engines/syntax/service';
import type { FileMatches, Query } from '../../engines/syntax/structural/query';
import { findRequiredWords } from '../../engines/syntax/structural/required-words';
import { WorkspaceTextIndex } from '../../engines/text-index/workspace-text-index';
import { rethrowUnavailableAsEmpty } from '../common/git-unavailable';
import { showIndexProgress } from '../common/index-progress';
import type { NoteByTopic } from '../common/notes';
import { readTextOption } from '../common/options';

export const SEARCH_NEEDS = { files: FileList, ripgrep: Ripgrep, syntax: Syntax, textIndex: WorkspaceTextIndex };

/** The start of a long word narrows the files as well as all of it, and fits on any command line. */
const MAX_WORD_LENGTH = 200;

export type MatchedFile = SearchFile & FileMatches;

/** Runs structural searches: ripgrep narrows down the files, and the syntax workers match the pattern in them. */
export class StructuralSearch {
  private readonly textSearch: WorkspaceTextSearch;

  constructor(private readonly context: Context<typeof SEARCH_NEEDS>) {
    this.textSearch = new WorkspaceTextSearch(context.ripgrep, context.files, context.textIndex);
  }

  find(query: Query, scope: Scope, signal: AbortSignal, createNote: NoteByTopic): AsyncGenerator<MatchedFile[]> {
    return holdFirstBatch(this.matchFiles(query, scope, signal, createNote), ({ matches }) => matches.length);
  }

  /** Returns the files that the `scope` toggle selects, or undefined for the whole workspace. */
  async listScopeFiles(
    options: Options,
    signal: AbortSignal,
    createNote: NoteByTopic,
  ): Promise<vscode.Uri[] | undefined> {
    if (options.scope === 'changed')
      return (await changedFiles(signal).catch(rethrowUnavailableAsEmpty)).map(vscode.Uri.file);
    if (options.scope !== 'imports') return undefined;
    const typed = readTextOption(options.entry)?.trim();
    const uri = typed
      ? isAbsolute(typed)
        ? vscode.Uri.file(typed)
        : resolveDisplayPath(typed.replaceAll('\\', '/'))
      : this.context.editor?.document.uri;
    if (!uri) throw new Empty('Open the entry file first, or name it in the Entry field.');
    const unsaved = listUnsavedDocuments().map((document) => toSourceFile(documentToSearchFile(document)));
    const entry = unsaved.find(({ path }) => path === uri.fsPath) ?? {
      path: uri.fsPath,
      encoding: getFileEncoding(uri),
    };
    const { files, missing } = await this.context.syntax.runOnce('imports', { entry, unsaved }, signal);
    const missingNote = missing[0]
      ? ` ${formatCount(missing.length, 'import')} not found, such as "${missing[0].specifier}".`
      : '';
    createNote('scope')(`${formatCount(files.length, 'file')} from ${toDisplayPath(uri)}.${missingNote}`);
    return files.map(vscode.Uri.file);
  }

  private async *matchFiles(
    query: Query,
    scope: Scope,
    signal: AbortSignal,
    createNote: NoteByTopic,
  ): AsyncGenerator<MatchedFile[]> {
    const listener = { signal, warn: createNote('warning') };
    showIndexProgress(this.context.textIndex, signal, createNote('index'));
    const text = findRequiredWords(query)[0]?.slice(0, MAX_WORD_LENGTH);
    const word =
      text === undefined
        ? undefined
        : {
            text,
            case: query.caseSensitive ? ('match' as const) : ('ignore' as const),
            regex: false,
            word: false,
            multiline: false,
          };
    const languages = new Map<PatternLanguage, number>();
    const keepSupportedFiles = (files: SearchFile[]): SearchFile[] =>
      query.mode === 'text' ? files : files.filter((file) => countLanguage(languages, file));
    const candidates = mapBatches(this.textSearch.listFiles(word, scope, listener), keepSupportedFiles);
    const totals = { matches: 0, hasSyntaxErrors: 0, problems: 0, problem: '' };
    const createInput = (files: SearchFile[]) => ({ ...query, files: files.map(toSourceFile) });
    for await (const { files, output } of this.context.syntax.runOnFiles(
      'structural',
      candidates,
      createInput,
      signal,
    )) {
      const failed = { matches: [], hasSyntaxErrors: false, problem: 'The parser failed on it, or took too long.' };
      const results = files.map((file, index): MatchedFile => ({ ...(output?.[index] ?? failed), ...file }));
      for (const { matches, hasSyntaxErrors, problem, label } of results) {
        totals.matches += matches.length;
        if (hasSyntaxErrors) totals.hasSyntaxErrors++;
        if (problem && totals.problems++ === 0) totals.problem = `${label}: ${problem}`;
      }
      if (totals.hasSyntaxErrors > 0)
        createNote('broken')(`${formatCount(totals.hasSyntaxErrors, 'file')} parsed only in part.`);
      if (totals.problems > 0)
        createNote('problems')(
          `${formatCount(totals.problems, 'file')} not searched in full, such as ${totals.problem}`,
        );
      yield results.filter(({ matches }) => matches.length > 0);
    }
    if (totals.matches > 0 || query.mode === 'text') return;
    if (languages.size === 0)
      for await (const files of this.textSearch.listFiles(undefined, scope, listener)) keepSupportedFiles(files);
    await this.explainNoMatches(
      query,
      [...languages].sort((a, b) => b[1] - a[1]).map(([language]) => language),
      signal,
    );
  }

  /**
   * Throws if a search had no matches because no file has a supported language, or because the pattern does not parse
   * in the commonest one. `among` lists the languages in the scope, commonest first.
   */
  private async explainNoMatches({ pattern }: Query, among: PatternLanguage[], signal: AbortSignal): Promise<void> {
    const [commonest] = among;
    if (!commonest) throw new Empty('No file here is in a language with structural search. Text mode works on any.');
    const { error } = await this.context.syntax.runOnce('checkPattern', { pattern, among: [commonest] }, signal);
    if (!error) return;
    const { languages } = await this.context.syntax.runOnce('checkPattern', { pattern, among }, signal);
    const others = languages.length > 0 ? ` It does as ${languages.join(' and ')}, with no matches.` : '';
    throw new Error(`As ${commonest}: ${error.message}${others}`);
  }
}

/** Counts a file under its language, and returns whether structural search supports that language. */
function countLanguage(languages: Map<PatternLanguage, number>, { path }: SearchFile): boolean {
  const id = detectLanguage(path);
  const language = PATTERN_LANGUAGES.find((each) => each === id);
  if (language) languages.set(language, (languages.get(language) ?? 0) + 1);
  return language !== undefined;
}
