import * as vscode from 'vscode';
import { type Context, Empty, type Item, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import { LineReader } from '../common/location-rows';
import { getInitialCaret } from './caret';
import { getSymbolIcon, narrowToName } from './symbol-rows';

/** VS Code returns objects that have the fields of both types, whichever type the provider gave. */
type OutlineSymbol = vscode.DocumentSymbol & Partial<vscode.SymbolInformation>;

@Finder({
  id: 'documentSymbols',
  title: 'Symbols in This File',
  empty: 'This file has no symbols, or no extension knows its language.',
  asksLanguages: true,
  symbols: true,
})
export class DocumentSymbolFinder implements Source {
  constructor(private readonly context: Context) {}

  async items(): Promise<Item[]> {
    const uri = getInitialCaret(this.context)?.uri;
    if (!uri) throw new Empty('Open a file to list its symbols.');
    const outline = await vscode.commands.executeCommand<OutlineSymbol[] | undefined>(
      'vscode.executeDocumentSymbolProvider',
      uri,
    );
    const lineReader = new LineReader();
    const rows = flattenSymbols(outline ?? []).map(async ({ name, kind, containerName, range, selectionRange }) => {
      const selection = new vscode.Location(uri, selectionRange);
      const location = selectionRange.isEqual(range) ? await narrowToName(name, selection, lineReader) : selection;
      const badge = String(location.range.start.line + 1);
      return {
        id: `${containerName} ${name}`,
        text: name,
        detail: containerName,
        badge,
        location,
        ...getSymbolIcon(kind),
      };
    });
    return makeIdsUnique(await Promise.all(rows));
  }
}

/** Lists every symbol in the file's order, each with the names of the symbols that enclose it. */
function flattenSymbols(symbols: readonly OutlineSymbol[], container?: string): OutlineSymbol[] {
  return symbols
    .toSorted((a, b) => a.range.start.compareTo(b.range.start))
    .flatMap((symbol) => {
      const containerName = container ?? symbol.containerName;
      const path = containerName ? `${containerName} › ${symbol.name}` : symbol.name;
      return [{ ...symbol, containerName }, ...flattenSymbols(symbol.children ?? [], path)];
    });
}
