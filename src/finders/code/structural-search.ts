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
import { TextSearch } from '../../engines/search/text-search';
import { languageOf } from '../../engines/syntax/languages';
import { PATTERN_LANGUAGES, type PatternLanguage } from '../../engines/syntax/languages/patterns';
import { sourceOf } from '../../engines/syntax/parsing/file-batches';
import { Syntax } from '../../engines/syntax/service';
import type { FileMatches, Query } from '../../engines/syntax/structural/query';
import { requiredWords } from '../../engines/syntax/structural/required-words';
import { rethrowUnavailableAsEmpty } from '../common/git-unavailable';
import type { NoteByTopic } from '../common/notes';
import { readTextOption } from '../common/options';

export const SEARCH_NEEDS = { files: FileList, ripgrep: Ripgrep, syntax: Syntax };

/** The start of a long word narrows the files as well as all of it, and fits on any command line. */
const MAX_WORD_LENGTH = 200;

export type Matched = SearchFile & FileMatches;

/** A run of structural searches: ripgrep narrows the files, and the syntax workers match them. */
export class StructuralSearch {
  private readonly texts: TextSearch;

  constructor(private readonly context: Context<typeof SEARCH_NEEDS>) {
    this.texts = new TextSearch(context.ripgrep, context.files);
  }

  find(query: Query, scope: Scope, signal: AbortSignal, say: NoteByTopic): AsyncGenerator<Matched[]> {
    return holdFirstBatch(this.scan(query, scope, signal, say), ({ matches }) => matches.length);
  }

  /** The files that the `scope` toggle chooses, or undefined for all. */
  async pathsOf(options: Options, signal: AbortSignal, say: NoteByTopic): Promise<vscode.Uri[] | undefined> {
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
    const unsaved = listUnsavedDocuments().map((document) => sourceOf(documentToSearchFile(document)));
    const entry = unsaved.find(({ path }) => path === uri.fsPath) ?? {
      path: uri.fsPath,
      encoding: getFileEncoding(uri),
    };
    const { files, missing } = await this.context.syntax.runOnce('imports', { entry, unsaved }, signal);
    const lost = missing[0]
      ? ` ${formatCount(missing.length, 'import')} not found, such as "${missing[0].specifier}".`
      : '';
    say('scope')(`${formatCount(files.length, 'file')} from ${toDisplayPath(uri)}.${lost}`);
    return files.map(vscode.Uri.file);
  }

  private async *scan(query: Query, scope: Scope, signal: AbortSignal, say: NoteByTopic): AsyncGenerator<Matched[]> {
    const listener = { signal, warn: say('warning') };
    const text = requiredWords(query)[0]?.slice(0, MAX_WORD_LENGTH);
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
    const parsable = (files: SearchFile[]): SearchFile[] =>
      query.mode === 'text' ? files : files.filter((file) => tally(languages, file));
    const candidates = mapBatches(this.texts.listFiles(word, scope, listener), parsable);
    const seen = { matches: 0, broken: 0, problems: 0, problem: '' };
    const input = (files: SearchFile[]) => ({ ...query, files: files.map(sourceOf) });
    for await (const { files, output } of this.context.syntax.runOnFiles('structural', candidates, input, signal)) {
      const failed = { matches: [], broken: false, problem: 'The parser failed on it, or took too long.' };
      const results = files.map((file, at): Matched => ({ ...(output?.[at] ?? failed), ...file }));
      for (const { matches, broken, problem, label } of results) {
        seen.matches += matches.length;
        if (broken) seen.broken++;
        if (problem && seen.problems++ === 0) seen.problem = `${label}: ${problem}`;
      }
      if (seen.broken > 0) say('broken')(`${formatCount(seen.broken, 'file')} parsed only in part.`);
      if (seen.problems > 0)
        say('problems')(`${formatCount(seen.problems, 'file')} not searched in full, such as ${seen.problem}`);
      yield results.filter(({ matches }) => matches.length > 0);
    }
    if (seen.matches > 0 || query.mode === 'text') return;
    if (languages.size === 0)
      for await (const files of this.texts.listFiles(undefined, scope, listener)) parsable(files);
    await this.explain(
      query,
      [...languages].sort((a, b) => b[1] - a[1]).map(([language]) => language),
      signal,
    );
  }

  /** With no matches: throws if that is because the pattern parses in no language here, or not in the commonest. */
  private async explain({ pattern }: Query, among: PatternLanguage[], signal: AbortSignal): Promise<void> {
    const [commonest] = among;
    if (!commonest) throw new Empty('No file here is in a language with structural search. Text mode works on any.');
    const { error } = await this.context.syntax.runOnce('checkPattern', { pattern, among: [commonest] }, signal);
    if (!error) return;
    const { languages } = await this.context.syntax.runOnce('checkPattern', { pattern, among }, signal);
    const others = languages.length > 0 ? ` It does as ${languages.join(' and ')}, with no matches.` : '';
    throw new Error(`As ${commonest}: ${error.message}${others}`);
  }
}

/** Counts a file under its language, and says whether it has one that patterns know. */
function tally(languages: Map<PatternLanguage, number>, { path }: SearchFile): boolean {
  const id = languageOf(path);
  const language = PATTERN_LANGUAGES.find((each) => each === id);
  if (language) languages.set(language, (languages.get(language) ?? 0) + 1);
  return language !== undefined;
}
