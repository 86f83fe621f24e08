import { resolve } from 'node:path';
import type { Node } from '@vscode/tree-sitter-wasm';
import { languageOf } from '../languages';
import { parserFor, readSource, type SourceFile } from '../parsing/parser';
import { unescaped } from '../parsing/string-literals';
import { parse } from '../structural/parse-pattern';
import { resolver } from './resolver';

export interface ImportScope {
  /** The absolute paths of the entry file and then of its imports, nearest first, including style sheets and data. */
  files: string[];
  /** The relative imports that resolve to no file. */
  missing: { importer: string; specifier: string }[];
}

const IMPORTERS = ['import_statement', 'export_statement', 'import_require_clause', 'call_expression'];

/**
 * Lists the files that a JavaScript or TypeScript file imports, directly or indirectly, leaving out packages. `unsaved`
 * has the text of the editors that differ from the disk.
 */
export async function importsJob(
  dist: string,
  { entry, unsaved = [] }: { entry: SourceFile; unsaved?: SourceFile[] },
): Promise<ImportScope> {
  if (!scriptLanguageOf(entry.path)) throw new Error(`${entry.path} is not a JavaScript or TypeScript file.`);
  if (readSource(entry) === undefined) throw new Error(`${entry.path} is binary, or cannot be read.`);
  const given = new Map([entry, ...unsaved].map((file) => [resolve(file.path), file]));
  const locate = resolver();
  const files = new Set([resolve(entry.path)]);
  const missing: ImportScope['missing'] = [];
  for (const importer of files) {
    for (const specifier of await specifiersIn(
      dist,
      given.get(importer) ?? { path: importer, encoding: entry.encoding },
    )) {
      const path = locate(specifier, importer);
      if (path === undefined && specifier.startsWith('.')) missing.push({ importer, specifier });
      if (path !== undefined && !/[\\/]node_modules[\\/]/.test(path)) files.add(path);
    }
  }
  return { files: [...files], missing };
}

function scriptLanguageOf(path: string): 'javascript' | 'typescript' | 'tsx' | undefined {
  const language = languageOf(path);
  return language === 'javascript' || language === 'typescript' || language === 'tsx' ? language : undefined;
}

async function specifiersIn(dist: string, file: SourceFile): Promise<Set<string>> {
  const language = scriptLanguageOf(file.path);
  const text = language && readSource(file);
  if (!language || !text) return new Set();
  const tree = parse(await parserFor(dist, language), text);
  try {
    return new Set(tree.rootNode.descendantsOfType(IMPORTERS).flatMap((node) => (node && specifierOf(node)) ?? []));
  } finally {
    tree.delete();
  }
}

function specifierOf(node: Node): string | undefined {
  const literal = node.type === 'call_expression' ? importedBy(node) : node.childForFieldName('source');
  if (literal?.type !== 'string' && literal?.type !== 'template_string') return undefined;
  const isComputed = literal.namedChildren.some((part) => part?.type === 'template_substitution');
  return isComputed ? undefined : unescaped(literal.text.slice(1, -1));
}

function importedBy(call: Node): Node | null | undefined {
  const callee = call.childForFieldName('function');
  const imports = callee?.type === 'import' || (callee?.type === 'identifier' && callee.text === 'require');
  return imports
    ? call.childForFieldName('arguments')?.namedChildren.find((argument) => !argument?.isExtra)
    : undefined;
}
