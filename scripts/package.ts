// `npm run package [target… | all]` writes a VSIX for each target platform, or for this machine if none is named.

import { statSync } from 'node:fs';
import { bundle } from './bundle';
import { TARGETS } from './targets';
import { VSIX, writeVsix } from './vsix';

const requested = process.argv.slice(2).flatMap((arg) => (arg === 'all' ? TARGETS : arg === '--target' ? [] : arg));
const unknown = requested.find((target) => !TARGETS.includes(target));
if (unknown) {
  console.error(`"${unknown}" is no target. Choose from: ${TARGETS.join(', ')}, all.`);
  process.exit(1);
}
for (const target of requested.length > 0 ? requested : [undefined]) {
  const path = target ? `code-telescope-${target}.vsix` : VSIX;
  await writeVsix(target, path);
  console.log(`Wrote ${path} (${(statSync(path).size / 1e6).toFixed(1)} MB).`);
}
// `dist` now holds the last target's ripgrep, which may not run on this machine, so it is built again.
if (requested.length > 0) await bundle();
