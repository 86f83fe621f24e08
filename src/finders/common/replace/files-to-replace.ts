import type { ReplaceQuery } from '../../../engines/replace/formats/text-search';
import { mapBatches } from '../../../engines/search/batches';
import { holdFirstBatch } from '../../../engines/search/hold-first-batch';
import { crossesLines, isCaseSensitive, type TextQuery } from '../../../engines/search/query';
import type { SearchListener } from '../../../engines/search/ripgrep';
import type { Scope } from '../../../engines/search/scope';
import type { MatchedFile } from '../../../engines/search/text-search';
import type { WorkspaceTextSearch } from '../../../engines/search/workspace-text-search';
import type { PlanInput } from './pending-replace';

/**
 * Finds the files for a search's replace. For a regex, each file comes with ripgrep's matches, to be checked against
 * JavaScript's. A literal means the same to both, so it needs no check.
 */
export function findFilesToReplace(
  search: WorkspaceTextSearch,
  query: TextQuery,
  scope: Scope,
  listener: SearchListener,
): PlanInput['files'] {
  if (!query.regex) return holdFirstBatch(search.listFiles(query, scope, listener));
  return withRipgrepMatches(search.find(query, scope, Number.POSITIVE_INFINITY, listener), false);
}

/**
 * Attaches ripgrep's matches to each file. With `isSubset`, they are only some of the matches, and the others are not
 * disputes.
 */
export function withRipgrepMatches(
  found: AsyncIterable<readonly MatchedFile[]>,
  isSubset: boolean,
): PlanInput['files'] {
  return mapBatches(found, (files) =>
    files.map(({ hits, ...file }) => ({
      ...file,
      isSubset,
      ripgrepMatches: hits.map(({ start, end }) => ({ start, end })),
    })),
  );
}

export function toReplaceQuery(query: TextQuery): ReplaceQuery {
  const { text, regex, word } = query;
  return { pattern: text, regex, wholeWord: word, matchCase: isCaseSensitive(query), multiline: crossesLines(query) };
}

export function toTextQuery({ pattern, regex, wholeWord, matchCase, multiline }: ReplaceQuery): TextQuery {
  return { text: pattern, regex, word: wholeWord, case: matchCase ? 'match' : 'ignore', multiline };
}
