import type { KnipConfig } from 'knip';
import { COPIED_PACKAGES } from './scripts/assets/notices';

export default {
  // knip finds the other entry points in the scripts of package.json and in vitest.config.ts.
  entry: [
    'src/extension.ts',
    '{src,webview}/**/*.worker.ts',
    'webview/main.tsx',
    // The build copies this file as the types of the public API.
    'shared/custom-provider.ts',
    'test/harness/probe/probe.ts',
    'test/host/suite.ts',
    'test/harness/hosts/install.ts',
  ],
  project: ['{src,webview,shared,scripts,bench,test}/**/*.{ts,tsx,js}'],
  compilers: {
    // A finder's class registers itself through its decorator, so it is in use though nothing imports it by name.
    ts: (source: string) => source.replace(/^(@Finder\(.*?)^export class/gms, '$1/** @public */ export class'),
  },
  // These packages are read by their paths and never imported. Only the tree-sitter runtime and ripgrep are also imported.
  ignoreDependencies: [
    ...COPIED_PACKAGES.filter((name) => !['@vscode/tree-sitter-wasm', '@vscode/ripgrep'].includes(name)),
    '@ast-grep/cli',
    'axe-core',
  ],
  // These come from the system: Universal Ctags for the syntax benchmark, and apt and Wine for the tests.
  ignoreBinaries: ['ctags', 'apt-get', 'wineserver'],
} satisfies KnipConfig;
