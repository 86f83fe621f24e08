// Measures the size of the text index, in this process, for a whole tree and for a tenth of it.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { FileReader } from '../src/engines/text-index/file-reader';
import { FolderIndex } from '../src/engines/text-index/folder-index';
import { type Figure, formatMegabytes, measureMemory } from './report';

const MAX_SHARE = 0.06;
/** Growth counts as linear if ten times the text takes at most this much more for each byte. */
const MAX_GROWTH = 1.1;

interface Size {
  text: number;
  disk: number;
  memory: number;
}

/** `storedPath` names an index of the whole tree, which is loaded as a new window loads it. */
export async function* benchIndexSize(
  tree: string,
  paths: readonly string[],
  storedPath: string,
): AsyncGenerator<Figure> {
  const scratch = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  try {
    const whole = await measureSize(tree, paths, storedPath);
    const everyTenth = paths.filter((_, at) => at % 10 === 0);
    const tenth = await measureSize(tree, everyTenth, join(scratch, 'index'));
    for (const [place, key] of [
      ['on disk', 'disk'],
      ['in memory', 'memory'],
    ] as const) {
      const share = whole[key] / whole.text;
      const growth = share / (tenth[key] / tenth.text);
      yield {
        name: `Size of the index ${place}`,
        ours: formatMegabytes(whole[key]),
        peer: `the text ${formatMegabytes(whole.text)}`,
        reached: `${(share * 100).toFixed(1)}%`,
        target: `≤ ${MAX_SHARE * 100}%`,
        met: share <= MAX_SHARE,
      };
      yield {
        name: `Size ${place} for each byte of text, against a tenth of the tree`,
        ours: `${(share * 100).toFixed(1)}%`,
        peer: `${((tenth[key] / tenth.text) * 100).toFixed(1)}% of ${formatMegabytes(tenth.text)}`,
        reached: `${growth.toFixed(2)}×`,
        target: `≤ ${MAX_GROWTH}×`,
        met: growth <= MAX_GROWTH,
      };
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function measureSize(tree: string, paths: readonly string[], indexPath: string): Promise<Size> {
  const before = measureMemory();
  const index = new FolderIndex(tree, indexPath);
  index.beginSweep('');
  // The worker is given copies of the paths, so they count.
  index.checkFiles(structuredClone(paths));
  const { bytes } = index.endSweep();
  await readUnread(index, tree);
  index.save(true);
  // The memory of a freed buffer is given back on another thread.
  measureMemory();
  await pause(200);
  const memory = measureMemory() - before;
  // Using the index once more keeps it from being collected before that measurement.
  index.hasSeen([]);
  return { text: bytes, disk: statSync(indexPath).size, memory };
}

async function readUnread(index: FolderIndex, tree: string): Promise<void> {
  const reader = new FileReader();
  for (let batch = index.takeUnread(); batch.files.length + batch.left > 0; batch = index.takeUnread()) {
    index.addContents(
      batch.files,
      batch.files.map((file) => reader.read(tree, file)),
    );
    if (batch.files.length === 0) await pause(10);
  }
}
