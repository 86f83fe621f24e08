// npm run bench [part…]
import { cpus } from 'node:os';
import { bundle } from '../scripts/bundle';
import { exec } from '../scripts/tools';
import { benchEditor } from './editor';
import { benchGesture } from './gesture';
import { benchMatcher } from './matcher';
import { benchOpening } from './opening';
import { benchReplace } from './replace';
import { type Figure, print } from './report';
import { soak } from './soak';
import { benchSyntax } from './syntax';

const USUAL = {
  gesture: benchGesture,
  opening: benchOpening,
  matcher: benchMatcher,
  editor: benchEditor,
  replace: benchReplace,
  syntax: benchSyntax,
};
const PARTS: Record<string, () => AsyncIterable<Figure>> = { ...USUAL, soak };

const run = PARTS[process.env.BENCH_PART ?? ''];
if (run) {
  for await (const figure of run()) print(figure);
  // fff keeps threads of its own.
  process.exit();
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PARTS));
if (unknown) throw new Error(`"${unknown}" is no benchmark. Choose from: ${Object.keys(PARTS).join(', ')}.`);
await bundle();
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
console.log('| Measure | Ours | Peer | Reached | Target | |\n|---|---|---|---|---|---|');
// Each part has a process of its own, so that none inherits another's heap.
for (const BENCH_PART of asked.length > 0 ? asked : Object.keys(USUAL)) {
  exec(process.execPath, ['--expose-gc', process.argv[1] ?? ''], { env: { ...process.env, BENCH_PART } });
}
