import type { Options } from '../../../shared/protocol';
import { settings } from '../../base/settings/settings';
import { filePathOf } from '../../base/text/cell-path';
import { type Context, Empty, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { hitRow } from '../../contract/rows';
import { createSearchRule } from '../../engines/replace/formats/text-search';
import { asLiteralQuery, splitInline } from '../../engines/search/globs';
import { couldCrossLines, type TextQuery } from '../../engines/search/query';
import { Ripgrep } from '../../engines/search/ripgrep';
import { describePaths, pathsArgument } from '../../engines/search/scope';
import { TextSearch } from '../../engines/search/text-search';
import { uriOf } from '../../engines/search/work-file';
import { Syntax } from '../../engines/syntax/service';
import {
  CASE,
  capped,
  caseOf,
  EXCLUDE,
  HIDDEN,
  IGNORED,
  INCLUDE,
  notes,
  REPLACE,
  scopeOf,
  textOf,
  withOriginalExcludes,
} from '../common/options';
import { findFilesToReplace, toReplaceQuery, withRipgrepMatches } from '../common/replace/files-to-replace';
import { PendingReplace, REPLACE_NEEDS, type ReplaceItem } from '../common/replace/pending-replace';
import { filterHitsByRegion, REGIONS } from '../common/within';

const NEEDS = { ...REPLACE_NEEDS, ripgrep: Ripgrep, syntax: Syntax };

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
})
export class TextFinder implements Source<ReplaceItem> {
  readonly title: string;
  readonly pendingReplace: PendingReplace;
  readonly actions: PendingReplace['actions'];
  readonly preview: PendingReplace['preview'];
  private readonly search: TextSearch;

  constructor(private readonly context: Context<typeof NEEDS>) {
    this.title = `Text${describePaths(pathsArgument(context.args.paths))}`;
    this.search = new TextSearch(context.ripgrep, context.files);
    this.pendingReplace = new PendingReplace(context, REPLACE.id);
    ({ actions: this.actions, preview: this.preview } = this.pendingReplace);
  }

  items({ query: typed, options, signal, note }: Request): AsyncIterable<ReplaceItem[]> {
    const { search, pendingReplace, context } = this;
    pendingReplace.clear();
    const { text, ...inline } = splitInline(typed);
    if (text === '') throw new Empty('Type to search the text of every file.');
    const query = queryOf(text, options);
    const scope = withOriginalExcludes(scopeOf(options, context.args, inline), context.args, 'wsTextFinder');
    const say = notes(note);
    const listener = { signal, warn: say('warning') };
    if (couldCrossLines(query)) say('lines')('Turn on Multiline to match across lines.');

    const region = REGIONS.find((each) => each === options.within);
    const all = Number.POSITIVE_INFINITY;
    const within =
      region &&
      filterHitsByRegion(context.syntax, region, search.find(query, scope, all, listener), signal, say('within'));
    const replacement = textOf(options.replace);
    if (replacement !== undefined) {
      const rules = [createSearchRule(toReplaceQuery(query), replacement, options.preserveCase === true)];
      const files = within ? withRipgrepMatches(within, true) : findFilesToReplace(search, query, scope, listener);
      return pendingReplace.rows({ rules, files }, signal, say('plan'));
    }
    const searched: string[] = [];
    context.lastSearch.files = searched;
    return capped(within ?? search.find(query, scope, settings().maxResults, listener), say('limit'), (file) => {
      const uri = uriOf(file);
      searched.push(filePathOf(file.path));
      return file.hits.map((hit) => hitRow(uri, file.label, hit));
    });
  }
}

function queryOf(text: string, options: Options): TextQuery {
  const { regex, word, multiline } = options;
  return { text, case: caseOf(options), regex: regex === true, word: word === true, multiline: multiline === true };
}
