import { resolve } from 'node:path';
import type { Node } from '@vscode/tree-sitter-wasm';
import { detectLanguage } from '../languages';
import { getParser, withSyntaxTree } from '../parsing/parser';
import { readSource, type SourceFile } from '../parsing/source-file';
import { unescapeString } from '../parsing/string-literals';
import { createImportResolver } from './resolver';

interface ImportScope {
  /** The absolute paths of the entry file and then of its imports, nearest first, including style sheets and data. */
  files: string[];
  /** The relative imports that resolve to no file. */
  missing: { importer: string; specifier: string }[];
}

const IMPORT_NODE_TYPES = ['import_statement', 'export_statement', 'import_require_clause', 'call_expression'];

/**
 * Lists the files that a JavaScript or TypeScript file imports, directly or indirectly, leaving out packages. `unsaved`
 * has the text of the editors that differ from the disk.
 */
export async function importsJob(
  dist: string,
  { entry, unsaved = [] }: { entry: SourceFile; unsaved?: SourceFile[] },
): Promise<ImportScope> {
  if (!detectScriptLanguage(entry.path)) throw new Error(`${entry.path} is not a JavaScript or TypeScript file.`);
  if (readSource(entry) === undefined) throw new Error(`${entry.path} is binary, or cannot be read.`);
  const filesByPath = new Map([entry, ...unsaved].map((file) => [resolve(file.path), file]));
  const resolveImport = createImportResolver();
  const files = new Set([resolve(entry.path)]);
  const missing: ImportScope['missing'] = [];
  for (const importer of files) {
    const file = filesByPath.get(importer) ?? { path: importer, encoding: entry.encoding };
    for (const specifier of await listSpecifiers(dist, file)) {
      const path = resolveImport(specifier, importer);
      if (path === undefined && specifier.startsWith('.')) missing.push({ importer, specifier });
      if (path !== undefined && !/[\\/]node_modules[\\/]/.test(path)) files.add(path);
    }
  }
  return { files: [...files], missing };
}

function detectScriptLanguage(path: string): 'javascript' | 'typescript' | 'tsx' | undefined {
  const language = detectLanguage(path);
  return language === 'javascript' || language === 'typescript' || language === 'tsx' ? language : undefined;
}

async function listSpecifiers(dist: string, file: SourceFile): Promise<Set<string>> {
  const language = detectScriptLanguage(file.path);
  const text = language && readSource(file);
  if (!language || !text) return new Set();
  return withSyntaxTree(
    await getParser(dist, language),
    text,
    (root) => new Set(root.descendantsOfType(IMPORT_NODE_TYPES).flatMap((node) => (node && readSpecifier(node)) ?? [])),
  );
}

function readSpecifier(node: Node): string | undefined {
  const literal = node.type === 'call_expression' ? findImportArgument(node) : node.childForFieldName('source');
  if (literal?.type !== 'string' && literal?.type !== 'template_string') return undefined;
  const isComputed = literal.namedChildren.some((part) => part?.type === 'template_substitution');
  return isComputed ? undefined : unescapeString(literal.text.slice(1, -1));
}

function findImportArgument(call: Node): Node | null | undefined {
  const callee = call.childForFieldName('function');
  const imports = callee?.type === 'import' || (callee?.type === 'identifier' && callee.text === 'require');
  return imports
    ? call.childForFieldName('arguments')?.namedChildren.find((argument) => !argument?.isExtra)
    : undefined;
}
