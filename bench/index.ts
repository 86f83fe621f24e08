// `npm run bench [part…]` runs the benchmarks and prints their figures as a Markdown table.
import { cpus } from 'node:os';
import { bundle } from '../scripts/bundle';
import { runTool } from '../scripts/tools';
import { benchEditor } from './editor';
import { benchGesture } from './gesture';
import { benchMatcher } from './matcher';
import { benchOpening } from './opening';
import { benchReplace } from './replace';
import { type Figure, printFigure } from './report';
import { benchSoak } from './soak';
import { benchSyntax } from './syntax';

const DEFAULT_PARTS = {
  gesture: benchGesture,
  opening: benchOpening,
  matcher: benchMatcher,
  editor: benchEditor,
  replace: benchReplace,
  syntax: benchSyntax,
};
const PARTS: Record<string, () => AsyncIterable<Figure>> = { ...DEFAULT_PARTS, soak: benchSoak };

const runPart = PARTS[process.env.BENCH_PART ?? ''];
if (runPart) {
  for await (const figure of runPart()) printFigure(figure);
  // The fff library keeps threads of its own, which would keep the process alive.
  process.exit();
}

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !(name in PARTS));
if (unknown) throw new Error(`"${unknown}" is no benchmark. Choose from: ${Object.keys(PARTS).join(', ')}.`);
await bundle();
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
console.log('| Measure | Ours | Peer | Reached | Target | |\n|---|---|---|---|---|---|');
// Each part has a process of its own, so that none inherits another's heap.
for (const BENCH_PART of requested.length > 0 ? requested : Object.keys(DEFAULT_PARTS)) {
  runTool(process.execPath, ['--expose-gc', process.argv[1] ?? ''], { env: { ...process.env, BENCH_PART } });
}
