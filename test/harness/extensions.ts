import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { installExtension, installServer } from '../../scripts/code-server';
import { VSIX, writeVsix } from '../../scripts/vsix';
import { installBrowser } from './browser';
import { bundleHostSuite } from './host-suite';

export const EXTENSIONS = resolve('.vscode-test/extensions');
export const PROBE = join(EXTENSIONS, 'code-telescope.probe-1.0.0');

/** Sets up all that a driven editor needs: the server, a browser, the packaged extension and the probe. */
export async function prepareEditor(): Promise<void> {
  installServer();
  installBrowser();
  await writeVsix();
  rmSync(EXTENSIONS, { recursive: true, force: true });
  mkdirSync(PROBE, { recursive: true });
  copyFileSync('test/harness/probe/package.json', join(PROBE, 'package.json'));
  const outfile = join(PROBE, 'probe.cjs');
  await build({ entryPoints: ['test/harness/probe/probe.ts'], outfile, platform: 'node', format: 'cjs' });
  await bundleHostSuite(join(PROBE, 'suite.cjs'));
  installExtension({ data: resolve('.vscode-test/install'), extensions: EXTENSIONS }, VSIX);
}
