import type { TextPosition } from '../../base/text/positions';
import { type Files, toSourceFile } from './parsing/file-batches';
import { countSkippedFile, type SkippedCounts } from './parsing/skipped-files';
import type { SourceFile } from './parsing/source-file';
import type { Region } from './regions/job';
import type { Syntax } from './service';

export type { Region };

interface RegionBatch<F> {
  /** The files that still have hits, with only those hits. */
  files: F[];
  /** The files skipped in the whole run so far. Their hits are left out. */
  skipped: SkippedCounts;
}

/** Narrows a text search to the hits that start in comments, in strings or in code. Files come in any order. */
export async function* keepHitsInRegion<F extends SourceFile & { hits: readonly { start: TextPosition }[] }>(
  syntax: Syntax,
  region: Region,
  files: Files<F>,
  signal: AbortSignal,
): AsyncGenerator<RegionBatch<F>> {
  const createInput = (batch: F[]) => ({
    files: batch.map((file) => ({ ...toSourceFile(file), positions: file.hits.map(({ start }) => start) })),
  });
  let skipped: SkippedCounts = {};
  for await (const batch of syntax.runOnFiles('regions', files, createInput, signal)) {
    const kept: F[] = [];
    for (const [index, file] of batch.files.entries()) {
      const regions = batch.output?.[index] ?? 'failed';
      if (typeof regions === 'string') skipped = countSkippedFile(skipped, regions);
      else if (regions.includes(region))
        kept.push({ ...file, hits: file.hits.filter((_, hit) => regions[hit] === region) });
    }
    yield { files: kept, skipped };
  }
}
