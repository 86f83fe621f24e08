// `npm run bench [part…]` runs the benchmarks and prints their figures as the tables of docs/performance.md.
import { cpus } from 'node:os';
import { bundle } from '../scripts/bundle';
import { runTool } from '../scripts/tools';
import { benchActivation } from './activation';
import { benchEditor } from './editor';
import { benchEverywhere, benchGesture } from './gesture';
import { benchMatcher } from './matcher';
import { benchOpening } from './opening';
import { benchRanking } from './ranking';
import { benchReplace } from './replace';
import { type Figure, type Grid, printFigure, printFigureHeader, printGrid } from './report';
import { benchSoak } from './soak';
import { benchSyntax } from './syntax';
import { benchTextIndex } from './text-index';
import { benchTextSearch } from './text-search';

type Part = () => AsyncIterable<Figure | Grid>;

const TOPICS: Record<string, Record<string, Part>> = {
  'Opening and typing': {
    gesture: benchGesture,
    everywhere: benchEverywhere,
    opening: benchOpening,
    editor: benchEditor,
    activation: benchActivation,
  },
  Matching: { matcher: benchMatcher },
  Ranking: { ranking: benchRanking },
  'Text search': { 'text-index': benchTextIndex, text: benchTextSearch },
  Replace: { replace: benchReplace },
  'Code search': { syntax: benchSyntax },
  Soak: { soak: benchSoak },
};
const PARTS: Record<string, Part> = Object.assign({}, ...Object.values(TOPICS));

const runPart = PARTS[process.env.BENCH_PART ?? ''];
if (runPart) {
  // The figures of a topic's parts share one table, which the first part starts.
  let hasHeader = process.env.BENCH_CONTINUES === 'true';
  for await (const result of runPart()) {
    if ('header' in result) printGrid(result);
    else {
      if (!hasHeader) printFigureHeader();
      printFigure(result);
    }
    hasHeader = !('header' in result);
  }
  // The fff library keeps threads of its own, which would keep the process alive.
  process.exit();
}

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !(name in PARTS));
if (unknown) throw new Error(`"${unknown}" is no benchmark. Choose from: ${Object.keys(PARTS).join(', ')}.`);
const isWanted = (name: string): boolean => (requested.length > 0 ? requested.includes(name) : name !== 'soak');
await bundle();
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
for (const [topic, parts] of Object.entries(TOPICS)) {
  for (const [at, name] of Object.keys(parts).filter(isWanted).entries()) {
    if (at === 0) console.log(`\n## ${topic}`);
    // Each part has a process of its own, so that none inherits another's heap.
    const env = { ...process.env, BENCH_PART: name, BENCH_CONTINUES: String(at > 0) };
    runTool(process.execPath, ['--expose-gc', process.argv[1] ?? ''], { env });
  }
}
