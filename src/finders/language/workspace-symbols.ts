import * as vscode from 'vscode';
import { formatNumber } from '../../../shared/format';
import { Empty, type Item, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { formatPlace, makeIdsUnique } from '../../contract/rows';
import { LineReader, mapInBatches } from '../common/location-rows';
import { findSymbols, indexOfIgnoringCase, type RankedSymbol } from './symbol-rank';
import { getSymbolIcon, narrowToName } from './symbol-rows';

/** The number of rows is limited because each row needs its file to be read, at every keystroke. */
const MAX_SYMBOLS = 500;

@Finder({
  id: 'wsSymbols',
  title: 'Workspace Symbols',
  placeholder: 'Find a symbol in the workspace',
  empty: 'No symbols match. Most language extensions answer only once a file of their language is open.',
  asksLanguages: true,
  live: true,
  seed: (selected) => selected.trim(),
})
export class WorkspaceSymbolFinder implements Source {
  private readonly lineReader = new LineReader();

  async *items({ query, signal, note }: Request): AsyncIterable<Item[]> {
    const wanted = query.trim();
    if (wanted === '') throw new Empty('Type to search the symbols of the workspace.');
    const symbols = await findSymbols(wanted, searchWorkspaceSymbols, getSymbolId);
    signal.throwIfAborted();
    if (symbols.length > MAX_SYMBOLS) note(`Limit reached: only the best ${formatNumber(MAX_SYMBOLS)} are shown.`);
    const rows = symbols.slice(0, MAX_SYMBOLS).map(createSymbolRow);
    yield* mapInBatches(makeIdsUnique(rows), async (row) => {
      const location = await narrowToName(row.text, row.location, this.lineReader);
      return { ...row, location, detail: [row.detail, formatPlace(location)].filter(Boolean).join(' · ') };
    });
  }
}

function searchWorkspaceSymbols(query: string): Thenable<vscode.SymbolInformation[]> {
  return vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', query);
}

function getSymbolId({ name, containerName, location: { uri, range } }: vscode.SymbolInformation): string {
  return [uri, range?.start.line, range?.start.character, containerName, name].join(' ');
}

function createSymbolRow({ symbol, typedName }: RankedSymbol<vscode.SymbolInformation>) {
  const { name, kind, containerName, location } = symbol;
  const at = indexOfIgnoringCase(name, typedName);
  const marks: Item['marks'] = at < 0 ? [] : [{ span: [at, at + typedName.length], style: 'match' }];
  return {
    id: `${formatPlace(location)} ${name}`,
    text: name,
    detail: containerName,
    marks,
    location,
    ...getSymbolIcon(kind),
  };
}
