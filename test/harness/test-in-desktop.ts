// Runs the in-host suite in desktop VS Code, which it downloads. VSCODE_VERSION chooses one, such as 1.100.0.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { bundle } from '../../scripts/bundle';
import { bundleHostSuite } from './host-suite';

const suite = resolve('.vscode-test/suite.cjs');
const workspace = mkdtempSync(join(tmpdir(), 'code-telescope-'));
await Promise.all([bundle(), bundleHostSuite(suite)]);
try {
  await runTests({
    version: process.env.VSCODE_VERSION ?? 'stable',
    extensionDevelopmentPath: resolve('.'),
    extensionTestsPath: suite,
    launchArgs: [workspace, '--disable-extensions'],
  });
} finally {
  rmSync(workspace, { recursive: true, force: true });
}
