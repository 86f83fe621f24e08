import { statSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';
import { writeExtensionPage } from './assets/extension-page';
import { writeNotices } from './assets/notices';
import { bundle } from './bundle';
import { CURRENT_TARGET, UNIVERSAL } from './targets';

export const VSIX = 'code-telescope.vsix';
const SIZE_LIMIT_BYTES = 15_000_000;

export async function writeVsix(target = CURRENT_TARGET, packagePath = VSIX): Promise<void> {
  await writeNotices('dist', await bundle(target));
  const readmePath = await writeExtensionPage('dist', process.env.PUBLIC_FILES_URL);
  // vsce lists every file that it packs, which would bury the output of tests and benchmarks.
  const { log } = console;
  console.log = () => {};
  await createVSIX({
    target: target === UNIVERSAL ? undefined : target,
    readmePath,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  }).finally(() => {
    console.log = log;
  });
  const { size } = statSync(packagePath);
  if (size > SIZE_LIMIT_BYTES)
    throw new Error(`${packagePath} has ${size} bytes, and the limit is ${SIZE_LIMIT_BYTES}.`);
}
