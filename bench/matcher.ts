import { FileFinder } from '@ff-labs/fff-node';
import fuzzysort from 'fuzzysort';
import { byLengthAsc, extendedMatch, Fzf } from 'fzf';
import { Matcher } from '../shared/match/matcher';
import { TYPED, wishes } from './queries';
import { type Figure, median, megabytes, memoryInUse, ms } from './report';
import { linuxTree, listFiles } from './trees';

const TOP_ROWS = 50;
const BATCH_ROWS = 20_000;
const KEYSTROKES = TYPED.flatMap((query) => [...query].map((_, at) => query.slice(0, at + 1)));

/** The best rows for a query, in order. */
type Find = (query: string) => string[];

export async function* benchMatcher(): AsyncGenerator<Figure> {
  const tree = linuxTree();
  const paths = listFiles(tree);
  const one = measure(paths, 1);
  const ten = measure(paths, 10);
  const peers = await peersOf(tree, paths);

  for (const { name, find, times, rounds } of peers) {
    const peer = perKey(find, rounds);
    const reached = `${(peer / one.time).toFixed(1)}× as fast`;
    const met = peer / one.time >= times;
    yield {
      name: 'Matcher, per key',
      ours: ms(one.time),
      peer: `${name} ${ms(peer)}`,
      reached,
      target: `≥ ${times}×`,
      met,
    };
  }
  yield {
    name: `Matcher memory, ${paths.length} paths`,
    ours: megabytes(one.memory),
    target: '≤ 15 MB',
    met: one.memory <= 15e6,
  };
  for (const [what, show] of [
    ['time', ms],
    ['memory', megabytes],
  ] as const) {
    const ratio = ten[what] / one[what];
    yield {
      name: `Matcher ${what}, ten times the paths`,
      ours: show(ten[what]),
      reached: `${ratio.toFixed(1)}×`,
      target: '≤ 12×',
      met: ratio <= 12,
    };
  }

  const asked = wishes(paths, 30, 1);
  const share = (find: Find): number =>
    asked.filter(({ query, path }) => find(query)[0] === path).length / asked.length;
  const percent = (value: number): string => `${(value * 100).toFixed(0)}%`;
  const ours = share(finderOf(build(paths, 1)));
  for (const { name, find } of peers) {
    const peer = share(find);
    const title = `Wanted file first, ${asked.length} queries`;
    yield { name: title, ours: percent(ours), peer: `${name} ${percent(peer)}`, target: 'more', met: ours > peer };
  }
}

function measure(paths: readonly string[], copies: number): { time: number; memory: number } {
  const before = memoryInUse();
  const find = finderOf(build(paths, copies));
  const time = perKey(find, 7);
  const memory = memoryInUse() - before;
  find('');
  return { time, memory };
}

/** Each copy of the paths has a digit in place of a letter of its top folder, so that the rows are no longer. */
function build(paths: readonly string[], copies: number): Matcher {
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

function finderOf(matcher: Matcher): Find {
  return (query) => {
    matcher.setQuery(query);
    matcher.advance();
    return matcher.slice(0, TOP_ROWS).map((row) => matcher.table.row(row).id);
  };
}

/** The mean over the keystrokes, as the median of several rounds after one to warm up. */
function perKey(find: Find, rounds: number): number {
  const means = Array.from({ length: rounds + 1 }, () => {
    const start = performance.now();
    for (const query of KEYSTROKES) find(query);
    return (performance.now() - start) / KEYSTROKES.length;
  });
  return median(means.slice(1));
}

async function peersOf(
  tree: string,
  paths: string[],
): Promise<{ name: string; find: Find; times: number; rounds: number }[]> {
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
    { name: 'fzf', times: 25, rounds: 1, find: (query) => fzf.find(query).map(({ item }) => item) },
    {
      name: 'fuzzysort',
      times: 4,
      rounds: 5,
      find: (query) => fuzzysort.go(query, prepared, { limit: TOP_ROWS, threshold: 0 }).map(({ target }) => target),
    },
    { name: 'fff', times: 3, rounds: 5, find: findWithFff },
  ];
}
