// This part compares the fuzzy matcher's speed and ranking with those of other libraries, and measures its memory.
import { FileFinder } from '@ff-labs/fff-node';
import fuzzysort from 'fuzzysort';
import { byLengthAsc, extendedMatch, Fzf } from 'fzf';
import { Matcher } from '../shared/match/matcher';
import { generateQueries, TYPED_QUERIES } from './queries';
import { type Figure, formatMegabytes, formatMs, measureMemory, median } from './report';
import { listFiles, prepareLinuxTree } from './trees';

const TOP_ROWS = 50;
const BATCH_ROWS = 20_000;
const KEYSTROKES = TYPED_QUERIES.flatMap((query) => [...query].map((_, at) => query.slice(0, at + 1)));

/** A function of this type returns the best rows for a query, in order. */
type Find = (query: string) => string[];

export async function* benchMatcher(): AsyncGenerator<Figure> {
  const tree = prepareLinuxTree();
  const paths = listFiles(tree);
  const singleSize = measureMatcher(paths, 1);
  const tenfoldSize = measureMatcher(paths, 10);
  const peers = await createPeers(tree, paths);

  for (const { name, find, minSpeedup, rounds } of peers) {
    const peer = measureMsPerKey(find, rounds);
    const reached = `${(peer / singleSize.time).toFixed(1)}× as fast`;
    const met = peer / singleSize.time >= minSpeedup;
    yield {
      name: 'Matcher, per key',
      ours: formatMs(singleSize.time),
      peer: `${name} ${formatMs(peer)}`,
      reached,
      target: `≥ ${minSpeedup}×`,
      met,
    };
  }
  yield {
    name: `Matcher memory, ${paths.length} paths`,
    ours: formatMegabytes(singleSize.memory),
    target: '≤ 15 MB',
    met: singleSize.memory <= 15e6,
  };
  for (const [what, format] of [
    ['time', formatMs],
    ['memory', formatMegabytes],
  ] as const) {
    const ratio = tenfoldSize[what] / singleSize[what];
    yield {
      name: `Matcher ${what}, ten times the paths`,
      ours: format(tenfoldSize[what]),
      reached: `${ratio.toFixed(1)}×`,
      target: '≤ 12×',
      met: ratio <= 12,
    };
  }

  const cases = generateQueries(paths, 30, 1);
  const measureHitRate = (find: Find): number =>
    cases.filter(({ query, path }) => find(query)[0] === path).length / cases.length;
  const formatPercent = (value: number): string => `${(value * 100).toFixed(0)}%`;
  const ours = measureHitRate(createFind(buildMatcher(paths, 1)));
  for (const { name, find } of peers) {
    const peer = measureHitRate(find);
    const title = `Wanted file first, ${cases.length} queries`;
    yield {
      name: title,
      ours: formatPercent(ours),
      peer: `${name} ${formatPercent(peer)}`,
      target: 'more',
      met: ours > peer,
    };
  }
}

function measureMatcher(paths: readonly string[], copies: number): { time: number; memory: number } {
  const before = measureMemory();
  const find = createFind(buildMatcher(paths, copies));
  const time = measureMsPerKey(find, 7);
  const memory = measureMemory() - before;
  // This call keeps the matcher alive until its memory has been measured.
  find('');
  return { time, memory };
}

/**
 * Builds a matcher over copies of the paths. Each further copy has a digit in place of a letter of its top folder, so
 * that the rows differ without growing longer.
 */
function buildMatcher(paths: readonly string[], copies: number): Matcher {
  const matcher = new Matcher();
  for (let copy = 0; copy < copies; copy++) {
    for (let from = 0; from < paths.length; from += BATCH_ROWS) {
      matcher.table.add(
        paths.slice(from, from + BATCH_ROWS).map((path) => (copy ? `${path[0]}${copy}${path.slice(2)}` : path)),
      );
    }
  }
  return matcher;
}

function createFind(matcher: Matcher): Find {
  return (query) => {
    matcher.setQuery(query);
    matcher.advance();
    return matcher.slice(0, TOP_ROWS).map((row) => matcher.table.row(row).id);
  };
}

/** Returns the mean time of a keystroke, as the median of several rounds that follow one round to warm up. */
function measureMsPerKey(find: Find, rounds: number): number {
  const means = Array.from({ length: rounds + 1 }, () => {
    const start = performance.now();
    for (const query of KEYSTROKES) find(query);
    return (performance.now() - start) / KEYSTROKES.length;
  });
  return median(means.slice(1));
}

async function createPeers(
  tree: string,
  paths: string[],
): Promise<{ name: string; find: Find; minSpeedup: number; rounds: number }[]> {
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
  const findWithFff: Find = (query) => {
    const found = fff.value.fileSearch(query, { pageSize: TOP_ROWS });
    return found.ok ? found.value.items.map(({ relativePath }) => relativePath) : [];
  };
  return [
    { name: 'fzf', minSpeedup: 25, rounds: 1, find: (query) => fzf.find(query).map(({ item }) => item) },
    {
      name: 'fuzzysort',
      minSpeedup: 4,
      rounds: 5,
      find: (query) => fuzzysort.go(query, prepared, { limit: TOP_ROWS, threshold: 0 }).map(({ target }) => target),
    },
    { name: 'fff', minSpeedup: 3, rounds: 5, find: findWithFff },
  ];
}
