import { build } from 'esbuild';

/** Bundles the tests that run inside an extension host. */
export async function bundleHostSuite(outfile: string): Promise<void> {
  await build({ entryPoints: ['test/host/suite.ts'], outfile, bundle: true, platform: 'node', external: ['vscode'] });
}
