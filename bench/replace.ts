// This part measures the time and memory of a replace across many files.
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createSearchRule } from '../src/engines/replace/formats/text-search';
import { Replacer } from '../src/engines/replace/replacer';
import type { PlanSource } from '../src/engines/replace/worker/plan-files';
import { compareWithPeer, type Figure, formatMegabytes, measureMs, median } from './report';
import { findFilesContaining, RIPGREP_PATH } from './trees';

const FILES = 5000;
const ROUNDS = 5;
const FILLER = 'const value = compute(first, second) + other.call(third);\n';

export async function* benchReplace(): AsyncGenerator<Figure> {
  const scratch = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  const tree = join(scratch, 'tree');
  try {
    writeTree(tree, 4000);
    const [ours, peer]: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await measureMs(() => replace(tree, 'colour', 'shade')));
      peer.push(
        await measureMs(() => execSync(`"${RIPGREP_PATH}" -l shade . | xargs sed -i s/shade/colour/g`, { cwd: tree })),
      );
    }
    yield compareWithPeer(`Replace a word in ${FILES} files`, median(ours), 'rg and sed', median(peer), 3);

    const peaks: number[] = [];
    for (const bytes of [40_000, 160_000]) {
      writeTree(tree, bytes);
      peaks.push(await measurePeakMemory(() => replace(tree, 'colour', 'shade')));
    }
    const [small = 0, large = 0] = peaks;
    const reached = `${(large / small).toFixed(2)}×`;
    const name = 'Replace memory, 800 MB of files';
    yield {
      name,
      ours: formatMegabytes(large),
      peer: `200 MB of files: ${formatMegabytes(small)}`,
      reached,
      target: '≤ 1.2×',
      met: large <= 1.2 * small,
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * Runs a whole replace, from the search to the last write, with a new worker, rows for the picker and the undo journal.
 */
async function replace(tree: string, pattern: string, replacement: string): Promise<void> {
  const replacer = new Replacer(resolve('dist'), join(tree, '..', 'undo'));
  const rule = createSearchRule(
    { pattern, regex: false, matchCase: true, wholeWord: false, multiline: false },
    replacement,
  );
  async function* sources(): AsyncGenerator<PlanSource> {
    for await (const files of findFilesContaining(tree, pattern)) yield* files;
  }
  const { files } = await replacer.apply(await replacer.plan([rule], sources(), { maxRows: 20_000 }).finish());
  await replacer.dispose();
  if (files !== FILES) throw new Error(`Only ${files} files were changed.`);
}

function writeTree(tree: string, bytes: number): void {
  const text = `${FILLER.repeat(bytes / FILLER.length / 3)}paint(colour);\n`.repeat(3);
  for (let file = 0; file < FILES; file++) {
    mkdirSync(join(tree, `folder${file % 50}`), { recursive: true });
    writeFileSync(join(tree, `folder${file % 50}`, `file${file}.ts`), text);
  }
}

/** Returns the most memory that the process, with its workers, held at one time during `work`. */
async function measurePeakMemory(work: () => Promise<void>): Promise<number> {
  let peak = 0;
  const sampler = setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss());
  }, 10);
  await work().finally(() => clearInterval(sampler));
  return peak;
}
