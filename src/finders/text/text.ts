import type { Options } from '../../../shared/protocol';
import { readSettings } from '../../base/settings/settings';
import { stripCellName } from '../../base/text/cell-path';
import { type Context, Empty, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { createHitRow } from '../../contract/rows';
import { createSearchRule } from '../../engines/replace/formats/text-search';
import { asLiteralQuery, splitInlineGlobs } from '../../engines/search/globs';
import { couldCrossLines, type TextQuery } from '../../engines/search/query';
import { Ripgrep } from '../../engines/search/ripgrep';
import { describePaths, parsePathsArgument } from '../../engines/search/scope';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { WorkspaceTextSearch } from '../../engines/search/workspace-text-search';
import { Syntax } from '../../engines/syntax/service';
import { WorkspaceTextIndex } from '../../engines/text-index/workspace-text-index';
import { showIndexProgress } from '../common/index-progress';
import { limitRows } from '../common/limit-rows';
import { combineNotes } from '../common/notes';
import {
  buildScope,
  CASE,
  EXCLUDE,
  HIDDEN,
  IGNORED,
  INCLUDE,
  REPLACE,
  readCaseOption,
  readTextOption,
  withOriginalExcludes,
} from '../common/options';
import { findFilesToReplace, toReplaceQuery, withRipgrepMatches } from '../common/replace/files-to-replace';
import { PendingReplace, REPLACE_NEEDS, type ReplaceItem } from '../common/replace/pending-replace';
import { filterHitsByRegion, REGIONS } from '../common/within';

const NEEDS = { ...REPLACE_NEEDS, ripgrep: Ripgrep, syntax: Syntax, textIndex: WorkspaceTextIndex };

@Finder({
  id: 'wsText',
  title: 'Text',
  needs: NEEDS,
  placeholder: 'Search text; end with  -- *.ts !test  to choose files',
  empty: 'No matches.',
  live: true,
  multiline: true,
  seed: asLiteralQuery,
  toggles: [
    CASE,
    { id: 'word', title: 'Whole word', keys: ['alt+w'], icon: 'whole-word' },
    { id: 'regex', title: 'Regular expression', keys: ['alt+r'], icon: 'regex' },
    { id: 'multiline', title: 'Multiline', keys: ['alt+l'], icon: 'newline' },
    { id: 'preserveCase', title: 'Preserve case', keys: ['alt+shift+c'], icon: 'preserve-case', needs: 'replace' },
    { id: 'within', title: 'Within', keys: ['alt+k'], icon: 'comment', choices: ['anything', ...REGIONS] },
    HIDDEN,
    IGNORED,
    { id: 'openOnly', title: 'Open editors only', keys: ['alt+o'], icon: 'book' },
  ],
  fields: [REPLACE, INCLUDE, EXCLUDE],
  defaults: { hidden: true },
  warmUp: ({ textIndex }) => textIndex.removeUnused(),
})
export class TextFinder implements Source<ReplaceItem> {
  readonly title: string;
  readonly placeholder: string | undefined;
  readonly pendingReplace: PendingReplace;
  readonly actions: PendingReplace['actions'];
  readonly preview: PendingReplace['preview'];
  /** The chosen files or folders, such as " in src". It is empty for the whole workspace. */
  private readonly where: string;
  private readonly search: WorkspaceTextSearch;

  constructor(private readonly context: Context<typeof NEEDS>) {
    this.where = describePaths(parsePathsArgument(context.args.paths));
    this.title = `Text${this.where}`;
    this.placeholder = this.where ? `Search text${this.where}` : undefined;
    this.search = new WorkspaceTextSearch(context.ripgrep, context.files, context.textIndex);
    this.pendingReplace = new PendingReplace(context, REPLACE.id);
    ({ actions: this.actions, preview: this.preview } = this.pendingReplace);
  }

  items({ query: typed, options, signal, note }: Request): AsyncIterable<ReplaceItem[]> {
    const { search, pendingReplace, context } = this;
    pendingReplace.clear();
    const { text, ...inline } = splitInlineGlobs(typed);
    const searched = options.openOnly ? ` of the open editors${this.where}` : this.where || ' of every file';
    const scope = withOriginalExcludes(buildScope(options, context.args, inline), context.args, 'wsTextFinder');
    const noteOn = combineNotes(note);
    showIndexProgress(context.textIndex, signal, noteOn('index'));
    if (text === '') {
      search.prepare(scope);
      throw new Empty(`Type to search the text${searched}.`);
    }
    const query = buildQuery(text, options);
    const listener = { signal, warn: noteOn('warning') };
    if (couldCrossLines(query)) noteOn('lines')('Turn on Multiline to match across lines.');

    const region = REGIONS.find((each) => each === options.within);
    const unlimited = Number.POSITIVE_INFINITY;
    const within =
      region &&
      filterHitsByRegion(
        context.syntax,
        region,
        search.find(query, scope, unlimited, listener),
        signal,
        noteOn('within'),
      );
    const replacement = readTextOption(options.replace);
    if (replacement !== undefined) {
      const rules = [createSearchRule(toReplaceQuery(query), replacement, options.preserveCase === true)];
      const files = within ? withRipgrepMatches(within, true) : findFilesToReplace(search, query, scope, listener);
      return pendingReplace.rows({ rules, files }, signal, noteOn('plan'));
    }
    const listedFiles: string[] = [];
    context.lastSearch.files = listedFiles;
    return limitRows(
      within ?? search.find(query, scope, readSettings().maxResults, listener),
      noteOn('limit'),
      (file) => {
        const uri = getSearchFileUri(file);
        listedFiles.push(stripCellName(file.path));
        return file.hits.map((hit) => createHitRow(uri, file.label, hit));
      },
    );
  }
}

function buildQuery(text: string, options: Options): TextQuery {
  const { regex, word, multiline } = options;
  return {
    text,
    case: readCaseOption(options),
    regex: regex === true,
    word: word === true,
    multiline: multiline === true,
  };
}
