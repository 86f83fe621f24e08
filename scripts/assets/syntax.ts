import { copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { LANGUAGES, type LanguageId } from '../../src/engines/syntax/languages';

const VSCODE = '@vscode/tree-sitter-wasm/wasm';

/** The grammars that VS Code's package lacks or names otherwise. */
const GRAMMARS: Partial<Record<LanguageId, string>> = {
  c: 'tree-sitter-c/tree-sitter-c.wasm',
  csharp: `${VSCODE}/tree-sitter-c-sharp.wasm`,
  html: 'tree-sitter-html/tree-sitter-html.wasm',
  json: 'tree-sitter-json/tree-sitter-json.wasm',
  kotlin: '@lumis-sh/wasm-kotlin/tree-sitter-kotlin.wasm',
  lua: '@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm',
  swift: 'tree-sitter-wasms/out/tree-sitter-swift.wasm',
};

/** Puts tree-sitter and its grammars beside the bundles. */
export async function copySyntaxAssets(dist: string): Promise<void> {
  const folder = join(dist, 'syntax');
  const copy = (from: string, name: string) => copyFile(join('node_modules', from), join(folder, `${name}.wasm`));
  await mkdir(folder, { recursive: true });
  await Promise.all([
    copy(`${VSCODE}/tree-sitter.wasm`, 'runtime'),
    ...LANGUAGES.map((id) => copy(GRAMMARS[id] ?? `${VSCODE}/tree-sitter-${id}.wasm`, id)),
  ]);
}
