import { settle } from '../../engines/search/settle';
import { mapBatches } from '../../engines/search/streams';
import type { Found } from '../../engines/search/text-search';
import { describeSkipped } from '../../engines/syntax/parsing/skipped-files';
import { keepWithin, type Region } from '../../engines/syntax/region-filter';
import type { Syntax } from '../../engines/syntax/service';

export const REGIONS: readonly Region[] = ['comments', 'strings', 'code'];

/** The hits that lie in one kind of text. Files that cannot be told apart are counted in the note. */
export function filterHitsByRegion(
  syntax: Syntax,
  region: Region,
  found: AsyncIterable<Found[]>,
  signal: AbortSignal,
  note: (text: string) => void,
): AsyncGenerator<Found[]> {
  const kept = mapBatches(keepWithin(syntax, region, found, signal), ({ files, skipped }) => {
    note(describeSkipped(skipped) ?? '');
    return files;
  });
  return settle(kept, ({ hits }) => hits.length);
}
