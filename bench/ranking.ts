// This part counts how often each matcher puts the wanted file first. No figure in it depends on the machine.
import { FzfBinary } from './fzf-binary';
import { createLibraryFinds, createOurFind, type Find } from './matchers';
import { generateQueries } from './queries';
import type { Grid } from './report';
import { listFiles, prepareLinuxTree, prepareTypescriptTree } from './trees';

const QUERIES_PER_KIND = 50;
/** Tune the ranking on other seeds, so that this one stays a fair test. */
const SEED = 2026;

/** For one query, `hits` says which of the matchers put the wanted file first. */
interface Outcome {
  kind: string;
  hits: boolean[];
}

export async function* benchRanking(): AsyncGenerator<Grid> {
  const { names, outcomes: linux } = await runQueries(prepareLinuxTree());
  const { outcomes: typescript } = await runQueries(prepareTypescriptTree());
  const summarize = (title: string, outcomes: Outcome[]): string[] => [
    title,
    ...names.map((_, at) => {
      const share = outcomes.filter(({ hits }) => hits[at]).length / outcomes.length;
      return `${(100 * share).toFixed(outcomes.length > 100 ? 1 : 0)}%`;
    }),
  ];
  const kinds = [...new Set(linux.map(({ kind }) => kind))];
  const selectKind = (wanted: string): Outcome[] => linux.filter(({ kind }) => kind === wanted);
  yield {
    header: ['Wanted file first', ...names],
    rows: [
      ...kinds.map((kind) => summarize(kind, selectKind(kind))),
      summarize(`**All ${linux.length}, Linux**`, linux),
      summarize(`**All ${typescript.length}, TypeScript**`, typescript),
    ],
  };
}

async function runQueries(tree: string): Promise<{ names: string[]; outcomes: Outcome[] }> {
  const paths = listFiles(tree);
  const fzf = new FzfBinary(paths);
  const finds: Record<string, Find> = {
    Ours: createOurFind(paths),
    [fzf.name]: (query) => fzf.find(query),
    ...(await createLibraryFinds(tree, paths)),
  };
  const outcomes = generateQueries(paths, QUERIES_PER_KIND, SEED).map(({ kind, query, path }) => ({
    kind,
    hits: Object.values(finds).map((find) => find(query)[0] === path),
  }));
  return { names: Object.keys(finds), outcomes };
}
