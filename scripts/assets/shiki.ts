import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bundledLanguagesInfo } from 'shiki/langs';
import { bundledThemesInfo } from 'shiki/themes';
import type { ShikiIndex } from '../../src/engines/preview/shiki';

/** Writes Shiki's regex engine for the page, and its grammars and themes as the files that an extension would have. */
export async function copyShiki(dist: string): Promise<void> {
  const folder = join(dist, 'shiki');
  const writeJson = (path: string, data: unknown): Promise<void> =>
    writeFile(join(folder, `${path}.json`), JSON.stringify(data));
  for (const path of ['shiki/grammars', 'shiki/themes', 'webview']) await mkdir(join(dist, path), { recursive: true });
  await copyFile('node_modules/shiki/dist/onig.wasm', join(dist, 'webview', 'onig.wasm'));

  const index: ShikiIndex = { grammars: [], themes: [] };
  for (const { id, aliases = [], import: load } of bundledLanguagesInfo) {
    const grammar = (await load()).default.find(({ name }) => name === id);
    if (!grammar) continue;
    index.grammars.push({ name: id, scope: grammar.scopeName, aliases, fileTypes: grammar.fileTypes ?? [] });
    await writeJson(`grammars/${id}`, grammar);
  }
  for (const { id, displayName = id, import: load } of bundledThemesInfo) {
    index.themes.push({ name: id, title: displayName });
    await writeJson(`themes/${id}`, (await load()).default);
  }
  await writeJson('index', index);
}
