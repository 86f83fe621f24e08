import type { ReplaceQuery } from '../../../engines/replace/formats/text-search';
import { crossesLines, matchesCase, type TextQuery } from '../../../engines/search/query';
import type { Listener } from '../../../engines/search/ripgrep';
import type { Scope } from '../../../engines/search/scope';
import { settle } from '../../../engines/search/settle';
import { mapBatches } from '../../../engines/search/streams';
import type { Found, TextSearch } from '../../../engines/search/text-search';
import type { Proposal } from './pending-replace';

/**
 * The files for a search's replace. For a regex, each comes with ripgrep's matches, to be checked against JavaScript's.
 * A literal means the same to both.
 */
export function findFilesToReplace(
  search: TextSearch,
  query: TextQuery,
  scope: Scope,
  listener: Listener,
): Proposal['files'] {
  if (!query.regex) return settle(search.files(query, scope, listener));
  return withRipgrepMatches(search.find(query, scope, Number.POSITIVE_INFINITY, listener), false);
}

/** With `partly`, the hits are a choice among the matches, and the others are no dispute. */
export function withRipgrepMatches(found: AsyncIterable<readonly Found[]>, partly: boolean): Proposal['files'] {
  return mapBatches(found, (files) =>
    files.map(({ hits, ...file }) => ({ ...file, partly, reported: hits.map(({ start, end }) => ({ start, end })) })),
  );
}

export function toReplaceQuery(query: TextQuery): ReplaceQuery {
  const { text, regex, word } = query;
  return { pattern: text, regex, wholeWord: word, matchCase: matchesCase(query), multiline: crossesLines(query) };
}

export function toTextQuery({ pattern, regex, wholeWord, matchCase, multiline }: ReplaceQuery): TextQuery {
  return { text: pattern, regex, word: wholeWord, case: matchCase ? 'match' : 'ignore', multiline };
}
