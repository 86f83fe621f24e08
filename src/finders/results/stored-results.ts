// Stores the rows of the Results view, so that the view survives a reload.
import * as vscode from 'vscode';
import type { Row } from '../../../shared/row';
import type { StoreFormat } from '../../base/store/store';
import { isRecord } from '../../base/values/records';
import type { Located } from '../../contract/rows';

interface StoredRow extends Pick<Row, 'id' | 'text' | 'detail' | 'path' | 'marks'> {
  uri: string;
  range?: [startLine: number, startColumn: number, endLine: number, endColumn: number];
}

export interface StoredResults {
  title: string;
  rows: StoredRow[];
}

export const RESULTS_FORMAT: StoreFormat<StoredResults> = {
  name: 'results',
  title: 'Results view',
  version: 1,
  parse: (stored) =>
    isRecord(stored) && Array.isArray(stored.rows)
      ? { title: String(stored.title), rows: stored.rows.filter(isStoredRow) }
      : { title: '', rows: [] },
};

/** The position of the row that was opened last has a store of its own, so that a step does not write every row. */
export const POSITION_FORMAT: StoreFormat<number> = {
  name: 'results-position',
  title: 'place in the Results view',
  version: 1,
  parse: (stored) => (Number.isInteger(stored) ? Number(stored) : -1),
};

export function toStoredRow({ id, text, detail, path, marks, location: { uri, range } }: Located): StoredRow {
  const row = { id, text, detail, path, marks, uri: uri.toString() };
  return range
    ? { ...row, range: [range.start.line, range.start.character, range.end.line, range.end.character] }
    : row;
}

export function fromStoredRow({ uri, range, ...row }: StoredRow): Located {
  return { ...row, location: { uri: vscode.Uri.parse(uri), range: range && new vscode.Range(...range) } };
}

function isStoredRow(row: unknown): row is StoredRow {
  return isRecord(row) && [row.id, row.text, row.uri].every((value) => typeof value === 'string');
}
