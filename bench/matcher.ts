// This part compares the fuzzy matcher's speed with that of its peers, and measures its memory.
import { FzfBinary } from './fzf-binary';
import { createLibraryFinds, createOurFind, type Find, type Library } from './matchers';
import { TYPED_QUERIES, TYPED_QUERIES_BY_KIND } from './queries';
import { type Figure, formatMegabytes, formatMs, type Grid, measureMemory, median } from './report';
import { listFiles, prepareLinuxTree } from './trees';

const OUR_ROUNDS = 7;
const LIBRARIES: { name: Library; minSpeedup: number; rounds: number }[] = [
  { name: 'fzf package', minSpeedup: 25, rounds: 1 },
  { name: 'fuzzysort', minSpeedup: 4, rounds: 5 },
  { name: 'fff', minSpeedup: 3, rounds: 5 },
];

export async function* benchMatcher(): AsyncGenerator<Figure | Grid> {
  const tree = prepareLinuxTree();
  const paths = listFiles(tree);
  const singleSize = measureMatcher(paths, 1);
  const tenfoldSize = measureMatcher(paths, 10);
  yield {
    name: `Memory, ${paths.length.toLocaleString('en')} paths`,
    ours: formatMegabytes(singleSize.memory),
    target: '≤ 15 MB',
    met: singleSize.memory <= 15e6,
  };
  for (const [what, name, format] of [
    ['memory', 'Memory', formatMegabytes],
    ['time', 'Time for a key', formatMs],
  ] as const) {
    const ratio = tenfoldSize[what] / singleSize[what];
    yield {
      name: `${name}, ten times the paths`,
      ours: format(tenfoldSize[what]),
      reached: `${ratio.toFixed(1)}×`,
      target: '≤ 12×',
      met: ratio <= 12,
    };
  }
  yield await compareKeyTimes(tree, paths);
}

async function compareKeyTimes(tree: string, paths: string[]): Promise<Grid> {
  const find = createOurFind(paths);
  const libraries = await createLibraryFinds(tree, paths);
  const fzf = new FzfBinary(paths);
  const rows = Object.entries(TYPED_QUERIES_BY_KIND).map(([kind, queries]) => {
    const ours = measureMsPerKey(find, queries, OUR_ROUNDS);
    const describe = (time: number, minSpeedup = 0): string =>
      `${formatMs(time)} (${(time / ours).toFixed(1)}×${time / ours < minSpeedup ? ', **miss**' : ''})`;
    const fzfTimes = queries.flatMap((query) => fzf.measureKeys(query));
    return [
      kind,
      formatMs(ours),
      describe(fzfTimes.reduce((sum, time) => sum + time) / fzfTimes.length),
      ...LIBRARIES.map(({ name, minSpeedup, rounds }) =>
        describe(measureMsPerKey(libraries[name], queries, rounds), minSpeedup),
      ),
    ];
  });
  return {
    header: ['Time for a key', 'Ours', fzf.name, ...LIBRARIES.map(({ name }) => name)],
    rows: [...rows, ['Target', '', '', ...LIBRARIES.map(({ minSpeedup }) => `≥ ${minSpeedup}×`)]],
  };
}

function measureMatcher(paths: readonly string[], copies: number): { time: number; memory: number } {
  const before = measureMemory();
  const find = createOurFind(paths, copies);
  const time = measureMsPerKey(find, TYPED_QUERIES, OUR_ROUNDS);
  const memory = measureMemory() - before;
  // This call keeps the matcher alive until its memory has been measured.
  find('');
  return { time, memory };
}

/** Returns the mean time of a keystroke, as the median of several rounds that follow one round to warm up. */
function measureMsPerKey(find: Find, queries: readonly string[], rounds: number): number {
  const keystrokes = queries.flatMap((query) => [...query].map((_, at) => query.slice(0, at + 1)));
  const means = Array.from({ length: rounds + 1 }, () => {
    const start = performance.now();
    for (const query of keystrokes) find(query);
    return (performance.now() - start) / keystrokes.length;
  });
  return median(means.slice(1));
}
