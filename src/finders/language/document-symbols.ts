import * as vscode from 'vscode';
import { type Context, Empty, type Item, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { distinct } from '../../contract/rows';
import { LineReader } from '../common/location-rows';
import { caretOf } from './caret';
import { atName, lookOf } from './symbols';

/** VS Code answers with both shapes in one, whichever the provider gave. */
type Outline = vscode.DocumentSymbol & Partial<vscode.SymbolInformation>;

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
    const uri = caretOf(this.context)?.uri;
    if (!uri) throw new Empty('Open a file to list its symbols.');
    const outline = await vscode.commands.executeCommand<Outline[] | undefined>(
      'vscode.executeDocumentSymbolProvider',
      uri,
    );
    const texts = new LineReader();
    const rows = flatten(outline ?? []).map(async ({ name, kind, containerName, range, selectionRange }) => {
      const selection = new vscode.Location(uri, selectionRange);
      const location = selectionRange.isEqual(range) ? await atName(name, selection, texts) : selection;
      const badge = String(location.range.start.line + 1);
      return { id: `${containerName} ${name}`, text: name, detail: containerName, badge, location, ...lookOf(kind) };
    });
    return distinct(await Promise.all(rows));
  }
}

/** Every symbol in the file's order, each with the names of those round it. */
function flatten(symbols: readonly Outline[], container?: string): Outline[] {
  return symbols
    .toSorted((a, b) => a.range.start.compareTo(b.range.start))
    .flatMap((symbol) => {
      const containerName = container ?? symbol.containerName;
      const path = containerName ? `${containerName} › ${symbol.name}` : symbol.name;
      return [{ ...symbol, containerName }, ...flatten(symbol.children ?? [], path)];
    });
}
