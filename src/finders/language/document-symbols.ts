import * as vscode from 'vscode';
import { type Context, Empty, type Item, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import { Syntax } from '../../engines/syntax/service';
import { LineReader } from '../common/location-rows';
import { getInitialCaret } from './caret';
import { type OutlineSymbol, readOutline } from './outline';
import { getSymbolIcon, narrowToName } from './symbol-rows';

const NEEDS = { syntax: Syntax };

type NestedSymbol = OutlineSymbol & { depth: number };

@Finder({
  id: 'documentSymbols',
  title: 'Symbols in This File',
  placeholder: 'Find a symbol in this file',
  empty: 'This file has no symbols, or no extension knows its language.',
  needs: NEEDS,
  asksLanguages: true,
  symbols: true,
})
export class DocumentSymbolFinder implements Source {
  /** The symbol at the caret gets this id, which the picker needs before the symbols are known. */
  readonly startRow = 'caret';

  constructor(private readonly context: Context<typeof NEEDS>) {}

  async items(request: Request): Promise<Item[]> {
    // Another finder may ask for the symbols of any file.
    const named = this.context.args.uri instanceof vscode.Uri ? this.context.args.uri : undefined;
    const caret = named ? undefined : getInitialCaret(this.context);
    const uri = named ?? caret?.uri;
    if (!uri) throw new Empty('Open a file to list its symbols.');
    // A file that is not text has no symbols.
    const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
    if (!document) return [];
    const { syntax } = this.context;
    const outline = await readOutline(document, { syntax, isJustOpened: named !== undefined }, request);
    const lineReader = new LineReader();
    const symbols = flattenSymbols(outline);
    const atCaret = caret && findSymbolAt(symbols, caret.position);
    const rows = symbols.map(async (symbol) => {
      const { name, kind, containerName, range, selectionRange, depth } = symbol;
      const selection = new vscode.Location(uri, selectionRange);
      const location = selectionRange.isEqual(range) ? await narrowToName(name, selection, lineReader) : selection;
      const badge = String(location.range.start.line + 1);
      return {
        id: symbol === atCaret ? this.startRow : `${containerName} ${name}`,
        text: name,
        detail: containerName,
        badge,
        // A container that a provider only names has no row above this one, so its name stays in view.
        depth: depth === 0 && containerName ? undefined : depth,
        location,
        ...getSymbolIcon(kind),
      };
    });
    return makeIdsUnique(await Promise.all(rows));
  }
}

/** Lists every symbol in the file's order, each with the number and the names of the symbols that enclose it. */
function flattenSymbols(symbols: readonly OutlineSymbol[], container?: string, depth = 0): NestedSymbol[] {
  return symbols
    .toSorted((a, b) => a.range.start.compareTo(b.range.start))
    .flatMap((symbol) => {
      const containerName = container ?? symbol.containerName;
      const path = containerName ? `${containerName} › ${symbol.name}` : symbol.name;
      return [{ ...symbol, containerName, depth }, ...flattenSymbols(symbol.children ?? [], path, depth + 1)];
    });
}

/** Finds the innermost symbol around the caret, or else one on its line, or else the last outermost one before it. */
function findSymbolAt(symbols: readonly NestedSymbol[], caret: vscode.Position): NestedSymbol | undefined {
  const around = symbols.findLast(({ range }) => range.contains(caret));
  // In the indent before a method, the caret is in the class, but the user means the method.
  const next = symbols.find(({ range: { start } }) => start.line === caret.line && start.isAfter(caret));
  if (next && around?.range.start.line !== caret.line) return next;
  return around ?? symbols.findLast(({ range, depth }) => depth === 0 && range.start.isBefore(caret));
}
