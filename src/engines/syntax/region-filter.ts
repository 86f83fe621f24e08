import type { TextPosition } from '../../base/text/positions';
import { type Files, sourceOf } from './parsing/file-batches';
import { type Skipped, withSkip } from './parsing/skipped-files';
import type { SourceFile } from './parsing/source-file';
import type { Region } from './regions/job';
import type { Syntax } from './service';

export type { Region };

export interface WithinBatch<F> {
  /** The files that still have hits, with only those hits. */
  files: F[];
  /** The files skipped in the whole run so far. Their hits are left out. */
  skipped: Skipped;
}

/** Narrows a text search to the hits that start in comments, in strings or in code. Files come in any order. */
export async function* keepWithin<F extends SourceFile & { hits: readonly { start: TextPosition }[] }>(
  syntax: Syntax,
  region: Region,
  files: Files<F>,
  signal: AbortSignal,
): AsyncGenerator<WithinBatch<F>> {
  const input = (some: F[]) => ({
    files: some.map((file) => ({ ...sourceOf(file), places: file.hits.map(({ start }) => start) })),
  });
  let skipped: Skipped = {};
  for await (const batch of syntax.runOnFiles('within', files, input, signal)) {
    const kept: F[] = [];
    for (const [at, file] of batch.files.entries()) {
      const regions = batch.output?.[at] ?? 'failed';
      if (typeof regions === 'string') skipped = withSkip(skipped, regions);
      else if (regions.includes(region))
        kept.push({ ...file, hits: file.hits.filter((_, hit) => regions[hit] === region) });
    }
    yield { files: kept, skipped };
  }
}
