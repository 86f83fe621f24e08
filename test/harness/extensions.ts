import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { installExtension, installServer } from '../../scripts/code-server';
import { VSIX, writeVsix } from '../../scripts/vsix';
import { installBrowser } from './browser';
import { bundleHostSuite } from './host-suite';

export const EXTENSIONS = resolve('.vscode-test/extensions');
const PROBE_FOLDER = join(EXTENSIONS, 'code-telescope.probe-1.0.0');

/** Installs everything that `Editor` needs: code-server, a browser, the packaged extension and the probe extension. */
export async function prepareEditor(): Promise<void> {
  installServer();
  installBrowser();
  await writeVsix();
  rmSync(EXTENSIONS, { recursive: true, force: true });
  mkdirSync(PROBE_FOLDER, { recursive: true });
  copyFileSync('test/harness/probe/package.json', join(PROBE_FOLDER, 'package.json'));
  const outfile = join(PROBE_FOLDER, 'probe.cjs');
  await build({ entryPoints: ['test/harness/probe/probe.ts'], outfile, platform: 'node', format: 'cjs' });
  await bundleHostSuite(join(PROBE_FOLDER, 'suite.cjs'));
  installExtension({ data: resolve('.vscode-test/install'), extensions: EXTENSIONS }, VSIX);
}
