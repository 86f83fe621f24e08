import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import treeSitter, { type Node, type Parser } from '@vscode/tree-sitter-wasm';
import type { LanguageId } from '../languages';

let runtime: Promise<void> | undefined;
const parsers = new Map<LanguageId, Promise<Parser>>();

/** Returns this thread's parser for a language. Its trees live in WASM memory, so each one must be deleted. */
export function getParser(dist: string, language: LanguageId): Promise<Parser> {
  const parser = parsers.get(language) ?? loadParser(join(dist, 'syntax'), language);
  parsers.set(language, parser);
  return parser;
}

/** Parses a text, and frees the tree once `read` has taken what it needs. */
export function withSyntaxTree<T>(parser: Parser, text: string, read: (root: Node) => T): T {
  const tree = parser.parse(text);
  if (!tree) throw new Error('The parser has no grammar.');
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}

async function loadParser(folder: string, language: LanguageId): Promise<Parser> {
  runtime ??= treeSitter.Parser.init({ locateFile: () => join(folder, 'runtime.wasm') });
  await runtime;
  const grammar = await treeSitter.Language.load(readFileSync(join(folder, `${language}.wasm`)));
  return new treeSitter.Parser().setLanguage(grammar);
}
