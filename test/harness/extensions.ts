import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { bundle } from '../../scripts/bundle';
import { installExtension } from '../../scripts/code-server';
import { CURRENT_TARGET } from '../../scripts/targets';
import { VSIX, writeVsix } from '../../scripts/vsix';
import { installBrowser } from './browser';
import { bundleHostSuite } from './host-suite';
import { HOST, HOST_NAME } from './hosts';

export const EXTENSIONS = resolve('.vscode-test', HOST_NAME, 'extensions');
const PROBE_FOLDER = join(EXTENSIONS, 'code-telescope.probe-1.0.0');

/** Installs everything that `Editor` needs: code-server, a browser, the packaged extension and the probe extension. */
export async function prepareEditor(): Promise<void> {
  HOST.install();
  installBrowser();
  const isForeign = HOST.target !== CURRENT_TARGET;
  const vsix = isForeign ? `code-telescope-${HOST.target}.vsix` : VSIX;
  await writeVsix(HOST.target, vsix);
  // The unit tests need this machine's ripgrep in `dist`.
  if (isForeign) await bundle();
  rmSync(join(EXTENSIONS, '..'), { recursive: true, force: true });
  mkdirSync(PROBE_FOLDER, { recursive: true });
  copyFileSync('test/harness/probe/package.json', join(PROBE_FOLDER, 'package.json'));
  const outfile = join(PROBE_FOLDER, 'probe.cjs');
  await build({ entryPoints: ['test/harness/probe/probe.ts'], outfile, platform: 'node', format: 'cjs' });
  await bundleHostSuite(join(PROBE_FOLDER, 'suite.cjs'));
  await installExtension({ host: HOST, data: join(EXTENSIONS, '../install'), extensions: EXTENSIONS }, vsix);
}
