import * as vscode from 'vscode';
import { formatNumber } from '../../../shared/format';
import { Empty, type Item, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { distinct, placeOf } from '../../contract/rows';
import { LineReader, mapInBatches } from '../common/location-rows';
import { findSymbols, offsetIn, type RankedSymbol } from './symbol-rank';
import { atName, lookOf } from './symbols';

/** Each row costs a look into its file, at every key. */
const LIMIT_SYMBOLS = 500;

@Finder({
  id: 'wsSymbols',
  title: 'Workspace Symbols',
  placeholder: 'Find a symbol by name',
  empty: 'No symbols match. Most language extensions answer only once a file of their language is open.',
  asksLanguages: true,
  live: true,
  seed: (selected) => selected.trim(),
})
export class WorkspaceSymbolFinder implements Source {
  private readonly texts = new LineReader();

  async *items({ query, signal, note }: Request): AsyncIterable<Item[]> {
    const wanted = query.trim();
    if (wanted === '') throw new Empty('Type to search the symbols of the workspace.');
    const symbols = await findSymbols(wanted, askLanguages, idOf);
    signal.throwIfAborted();
    if (symbols.length > LIMIT_SYMBOLS) note(`Limit reached: only the best ${formatNumber(LIMIT_SYMBOLS)} are shown.`);
    const rows = symbols.slice(0, LIMIT_SYMBOLS).map(symbolRow);
    yield* mapInBatches(distinct(rows), async (row) => {
      const location = await atName(row.text, row.location, this.texts);
      return { ...row, location, detail: [row.detail, placeOf(location)].filter(Boolean).join(' · ') };
    });
  }
}

function askLanguages(query: string): Thenable<vscode.SymbolInformation[]> {
  return vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', query);
}

function idOf({ name, containerName, location: { uri, range } }: vscode.SymbolInformation): string {
  return [uri, range?.start.line, range?.start.character, containerName, name].join(' ');
}

function symbolRow({ symbol, typedName }: RankedSymbol<vscode.SymbolInformation>) {
  const { name, kind, containerName, location } = symbol;
  const at = offsetIn(name, typedName);
  const marks: Item['marks'] = at < 0 ? [] : [{ span: [at, at + typedName.length], style: 'match' }];
  return { id: `${placeOf(location)} ${name}`, text: name, detail: containerName, marks, location, ...lookOf(kind) };
}
