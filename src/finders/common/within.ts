import { mapBatches } from '../../engines/search/batches';
import { holdFirstBatch } from '../../engines/search/hold-first-batch';
import type { MatchedFile } from '../../engines/search/text-search';
import { describeSkippedFiles } from '../../engines/syntax/parsing/skipped-files';
import { keepHitsInRegion, type Region } from '../../engines/syntax/region-filter';
import type { Syntax } from '../../engines/syntax/service';

export const REGIONS: readonly Region[] = ['comments', 'strings', 'code'];

/** Keeps the hits that lie in comments, in strings or in code. Files that had to be skipped are counted in the note. */
export function filterHitsByRegion(
  syntax: Syntax,
  region: Region,
  found: AsyncIterable<MatchedFile[]>,
  signal: AbortSignal,
  note: (text: string) => void,
): AsyncGenerator<MatchedFile[]> {
  const kept = mapBatches(keepHitsInRegion(syntax, region, found, signal), ({ files, skipped }) => {
    note(describeSkippedFiles(skipped) ?? '');
    return files;
  });
  return holdFirstBatch(kept, ({ hits }) => hits.length);
}
