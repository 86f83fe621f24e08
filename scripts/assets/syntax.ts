import { copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { LANGUAGES, type LanguageId } from '../../src/engines/syntax/languages';

const VSCODE_GRAMMARS = '@vscode/tree-sitter-wasm/wasm';

/** VS Code's package lacks these grammars, or has them under another name. */
const OTHER_GRAMMARS: Partial<Record<LanguageId, string>> = {
  c: 'tree-sitter-c/tree-sitter-c.wasm',
  csharp: `${VSCODE_GRAMMARS}/tree-sitter-c-sharp.wasm`,
  html: 'tree-sitter-html/tree-sitter-html.wasm',
  json: 'tree-sitter-json/tree-sitter-json.wasm',
  kotlin: '@lumis-sh/wasm-kotlin/tree-sitter-kotlin.wasm',
  lua: '@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm',
  swift: 'tree-sitter-wasms/out/tree-sitter-swift.wasm',
};

/** Puts tree-sitter and its grammars beside the bundles. */
export async function copySyntaxAssets(dist: string): Promise<void> {
  const folder = join(dist, 'syntax');
  const copyWasm = (from: string, name: string) => copyFile(join('node_modules', from), join(folder, `${name}.wasm`));
  await mkdir(folder, { recursive: true });
  await Promise.all([
    copyWasm(`${VSCODE_GRAMMARS}/tree-sitter.wasm`, 'runtime'),
    ...LANGUAGES.map((id) => copyWasm(OTHER_GRAMMARS[id] ?? `${VSCODE_GRAMMARS}/tree-sitter-${id}.wasm`, id)),
  ]);
}
