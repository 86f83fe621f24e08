import { mapBatches } from '../../engines/search/batches';
import { holdFirstBatch } from '../../engines/search/hold-first-batch';
import type { MatchedFile } from '../../engines/search/text-search';
import { describeSkipped } from '../../engines/syntax/parsing/skipped-files';
import { keepWithin, type Region } from '../../engines/syntax/region-filter';
import type { Syntax } from '../../engines/syntax/service';

export const REGIONS: readonly Region[] = ['comments', 'strings', 'code'];

/** The hits that lie in one kind of text. Files that cannot be told apart are counted in the note. */
export function filterHitsByRegion(
  syntax: Syntax,
  region: Region,
  found: AsyncIterable<MatchedFile[]>,
  signal: AbortSignal,
  note: (text: string) => void,
): AsyncGenerator<MatchedFile[]> {
  const kept = mapBatches(keepWithin(syntax, region, found, signal), ({ files, skipped }) => {
    note(describeSkipped(skipped) ?? '');
    return files;
  });
  return holdFirstBatch(kept, ({ hits }) => hits.length);
}
