import { readdirSync } from 'node:fs';
import { cp, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { writeResultsGrammar } from './assets/results-grammar';
import { copyRipgrep } from './assets/ripgrep';
import { copyShiki } from './assets/shiki';
import { copySyntaxAssets } from './assets/syntax';
import { CURRENT_TARGET } from './targets';

const commonOptions = { bundle: true, minify: true, logLevel: 'warning', metafile: true } satisfies BuildOptions;
const pageOptions = { ...commonOptions, target: 'chrome120', outdir: 'dist/webview' } satisfies BuildOptions;

/**
 * iconv-lite's tables and jschardet are large and rarely needed, so each is a separate bundle that loads on first use.
 */
const lazyEncodings: Plugin = {
  name: 'lazy-encodings',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\.\/encodings$/ }, () => ({ path: './encodings.cjs', external: true }));
    onResolve({ filter: /^jschardet$/ }, () => ({ path: './jschardet.cjs', external: true }));
  },
};

/**
 * If `vscode` were simply external, esbuild would require it and copy it key by key at activation, once for each module
 * that imports it. This plugin routes all those imports through one module.
 */
const singleVscodeImport: Plugin = {
  name: 'one-vscode',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === path ? { external: true } : { path, namespace: path },
    );
    onLoad({ filter: /^/, namespace: 'vscode' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** Writes everything that the extension needs on a target platform to `dist`, and returns the bundles' input files. */
export async function bundle(target = CURRENT_TARGET): Promise<string[]> {
  await rm('dist', { recursive: true, force: true });
  const matcher = await build({ ...pageOptions, entryPoints: ['webview/match/matcher.worker.ts'], write: false });
  const results = await Promise.all([
    build({
      ...commonOptions,
      entryPoints: {
        extension: 'src/extension.ts',
        encodings: 'iconv-lite/encodings/index.js',
        jschardet: 'jschardet/index.js',
        ...findWorkerEntryPoints('src'),
      },
      plugins: [lazyEncodings, singleVscodeImport],
      outdir: 'dist',
      outExtension: { '.js': '.cjs' },
      platform: 'node',
      target: 'node20',
      // The CommonJS build of jsonc-parser requires its parts in a way that no bundler follows.
      mainFields: ['module', 'main'],
      sourcemap: true,
    }),
    build({
      ...pageOptions,
      entryPoints: { main: 'webview/main.tsx', 'highlight.worker': 'webview/highlight/highlight.worker.ts' },
      define: { MATCHER_SOURCE: JSON.stringify(matcher.outputFiles[0]?.text) },
      loader: { '.ttf': 'file' },
    }),
    copyRipgrep('dist', target),
    copyShiki('dist'),
    writeResultsGrammar('dist'),
    copySyntaxAssets('dist'),
    cp('shared/custom-provider.ts', 'dist/custom-provider.d.ts'),
  ]);
  return [matcher, ...results].flatMap((result) => Object.keys(result?.metafile.inputs ?? {}));
}

function findWorkerEntryPoints(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.worker.ts'),
  );
  return Object.fromEntries(files.map((file) => [basename(file, '.ts'), join(folder, file)]));
}
