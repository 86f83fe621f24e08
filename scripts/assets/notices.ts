import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The build copies files from these packages instead of bundling them. */
export const COPIED_PACKAGES = [
  '@vscode/ripgrep',
  '@vscode/tree-sitter-wasm',
  '@shikijs/langs',
  '@shikijs/themes',
  'tree-sitter-c',
  'tree-sitter-html',
  'tree-sitter-json',
  'tree-sitter-wasms',
  '@lumis-sh/wasm-kotlin',
  '@tree-sitter-grammars/tree-sitter-lua',
];

const VENDOR_NOTICES = ['vendor/vscode/LICENSE.txt', 'vendor/vscode/theme-seti/ThirdPartyNotices.txt'];

/** Writes the licence of every package that the extension ships a part of. */
export async function writeNotices(dist: string, bundled: readonly string[]): Promise<void> {
  const folders = bundled.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = new Set<string>();
  for (const folder of new Set([...folders, ...COPIED_PACKAGES.map((name) => join('node_modules', name))])) {
    const { name, version, license } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8')) as Record<
      string,
      string
    >;
    const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
    notices.add([`${name} ${version} (${license})`, ...texts].join('\n\n').trim());
  }
  for (const file of VENDOR_NOTICES) notices.add((await readFile(file, 'utf8')).trim());
  await writeFile(join(dist, 'NOTICES.txt'), `${[...notices].sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
