// The finders that list symbols share these helpers.
import * as vscode from 'vscode';
import type { Row } from '../../../shared/row';
import type { LineReader } from '../common/location-rows';
import { findSymbolName } from './symbol-name';

/** Returns the icon and colour that the Outline view gives this kind of symbol. */
export function getSymbolIcon(kind: vscode.SymbolKind): Pick<Row, 'icon' | 'color'> {
  const name = vscode.SymbolKind[kind] ?? 'Variable';
  const colour = name.replace('Enum', 'Enumerator').replace(/^./, (first) => first.toLowerCase());
  return {
    icon: `symbol-${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}`,
    color: `symbolIcon.${colour}Foreground`,
  };
}

/** Narrows a symbol's whole declaration to its name, where that can be found. */
export async function narrowToName(
  name: string,
  location: vscode.Location,
  lineReader: LineReader,
): Promise<vscode.Location> {
  // A server may leave the range to be resolved later, which no command does.
  const { start, end } = location.range ?? new vscode.Range(0, 0, 0, 0);
  const lines = await lineReader.readLines(location.uri);
  const found = findSymbolName(name, lines, { line: start.line, column: start.character }, end.line);
  const range = found
    ? new vscode.Range(found[0].line, found[0].column, found[1].line, found[1].column)
    : new vscode.Range(start, start);
  return new vscode.Location(location.uri, range);
}
