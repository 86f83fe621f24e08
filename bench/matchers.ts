// This module puts our matcher and the libraries that it is compared with behind one type of function.
import { FileFinder } from '@ff-labs/fff-node';
import fuzzysort from 'fuzzysort';
import { byLengthAsc, extendedMatch, Fzf } from 'fzf';
import { Matcher } from '../shared/match/matcher';

const TOP_ROWS = 50;
const BATCH_ROWS = 20_000;

/** A function of this type returns the best rows for a query, in order. */
export type Find = (query: string) => string[];

export type Library = 'fzf package' | 'fuzzysort' | 'fff';

/**
 * Builds our matcher over copies of the paths. Each further copy has a digit in place of a letter of its top folder, so
 * that the rows differ without growing longer.
 */
export function createOurFind(paths: readonly string[], copies = 1): Find {
  const matcher = new Matcher();
  for (let copy = 0; copy < copies; copy++) {
    for (let from = 0; from < paths.length; from += BATCH_ROWS) {
      matcher.table.add(
        paths.slice(from, from + BATCH_ROWS).map((path) => (copy ? `${path[0]}${copy}${path.slice(2)}` : path)),
      );
    }
  }
  return (query) => {
    matcher.setQuery(query);
    matcher.advance();
    return matcher.slice(0, TOP_ROWS).map((row) => matcher.table.row(row).id);
  };
}

export async function createLibraryFinds(tree: string, paths: string[]): Promise<Record<Library, Find>> {
  const fzf = new Fzf(paths, { match: extendedMatch, limit: TOP_ROWS, tiebreakers: [byLengthAsc] });
  const prepared = paths.map((path) => fuzzysort.prepare(path));
  const fff = FileFinder.create({
    basePath: tree,
    disableWatch: true,
    disableContentIndexing: true,
    disableMmapCache: true,
  });
  if (!fff.ok) throw new Error(fff.error);
  await fff.value.waitForScan(60_000);
  return {
    'fzf package': (query) => fzf.find(query).map(({ item }) => item),
    fuzzysort: (query) => fuzzysort.go(query, prepared, { limit: TOP_ROWS, threshold: 0 }).map(({ target }) => target),
    fff: (query) => {
      const found = fff.value.fileSearch(query, { pageSize: TOP_ROWS });
      return found.ok ? found.value.items.map(({ relativePath }) => relativePath) : [];
    },
  };
}
