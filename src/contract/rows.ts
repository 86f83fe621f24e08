// The rows that several finders make.
import * as vscode from 'vscode';
import type { Place } from '../../shared/row';
import type { Hit } from '../base/text/positions';
import { findCellIndex } from '../base/workspace/notebooks';
import { toDisplayPath } from '../base/workspace/roots';
import type { Item, Location } from './finder';

export type Located = Item & { location: Location };

export function createFileRow(uri: vscode.Uri, range?: vscode.Range): Located {
  const path = toDisplayPath(uri);
  return { id: path, text: path, path: [0, path.length], location: { uri, range } };
}

/** `path:line:column: text`, counted from 1, with the hit marked. In a notebook, `[cell 2]` comes before the text. */
export function createHitRow(uri: vscode.Uri, path: string, { start, end, excerpt, span }: Hit): Located {
  const heading = `${path}:${start.line + 1}:${start.column + 1}: ${formatCellLabel(uri)}`;
  const lead = heading.length;
  return {
    id: getHitId(uri, path, { start }),
    text: heading + excerpt,
    path: [0, path.length],
    place: { path: [0, path.length], end: lead, line: start.line + 1, cell: findCellNumber(uri) },
    marks: [
      { span: [path.length, lead], style: 'dim' },
      { span: [lead + span[0], lead + span[1]], style: 'match' },
    ],
    location: { uri, range: new vscode.Range(start.line, start.column, end.line, end.column) },
  };
}

export function getHitId(uri: vscode.Uri, path: string, { start }: Pick<Hit, 'start'>): string {
  return `${formatCellLabel(uri)}${path}:${start.line + 1}:${start.column + 1}`;
}

function formatCellLabel(uri: vscode.Uri): string {
  const cell = findCellNumber(uri);
  return cell === undefined ? '' : `[cell ${cell}] `;
}

function findCellNumber(uri: vscode.Uri): number | undefined {
  const index = uri.fragment ? findCellIndex(uri) : undefined;
  return index === undefined ? undefined : index + 1;
}

/** The place of a row whose text is a message, and whose detail starts with `formatPlace(location)`. */
export function createMessagePlace(text: string, location: Required<Location>): Place {
  const start = text.length + 1;
  return {
    path: [start, start + toDisplayPath(location.uri).length],
    end: start + formatPlace(location).length,
    line: location.range.start.line + 1,
    cell: findCellNumber(location.uri),
    isMessage: true,
  };
}

/** `path:line`, for a row's detail. */
export function formatPlace({ uri, range }: Location): string {
  return range ? `${toDisplayPath(uri)}:${range.start.line + 1}` : toDisplayPath(uri);
}

/** Gives each repeat of an id an ending of its own. */
export function makeIdsUnique<T extends Item>(items: readonly T[]): T[] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const repeats = seen.get(item.id) ?? 0;
    seen.set(item.id, repeats + 1);
    return repeats === 0 ? item : { ...item, id: `${item.id}#${repeats}` };
  });
}

/** The rows that are in a file. It throws if none is. */
export function requireLocations(items: readonly Item[]): Located[] {
  const rows = items.filter((item): item is Located => item.location !== undefined);
  if (rows.length === 0) throw new Error('These rows are not in a file.');
  return rows;
}

/** The files that these rows are in, each once. */
export function listFilesOf(items: readonly Item[]): vscode.Uri[] {
  return [...new Map(requireLocations(items).map(({ location: { uri } }) => [uri.toString(), uri])).values()];
}
