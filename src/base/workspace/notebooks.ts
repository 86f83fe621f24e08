import * as vscode from 'vscode';
import { parseCellIndex } from '../text/cell-path';

/** The notebooks that a tab shows or that have unsaved changes. Interactive windows are no files, and are left out. */
export function listOpenNotebooks(): vscode.NotebookDocument[] {
  const { notebookDocuments } = vscode.workspace;
  if (notebookDocuments.length === 0) return [];
  const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
  const shown = new Set(inputs.flatMap((input) => (input instanceof vscode.TabInputNotebook ? String(input.uri) : [])));
  return notebookDocuments.filter(
    ({ uri, isDirty, isUntitled }) => shown.has(String(uri)) || (isDirty && !isUntitled && uri.scheme === 'file'),
  );
}

/** The notebook and the position of the cell that a row's URI names, if it names one. */
export function parseCellUri(uri: vscode.Uri): { notebook: vscode.Uri; index: number } | undefined {
  const index = parseCellIndex(uri.fragment);
  return index === undefined ? undefined : { notebook: uri.with({ fragment: '' }), index };
}

/** The position of the cell that a URI names: one of a row, or VS Code's own, as language servers give it. */
export function findCellIndex(uri: vscode.Uri): number | undefined {
  if (uri.scheme !== 'vscode-notebook-cell') return parseCellIndex(uri.fragment);
  const notebook = vscode.workspace.notebookDocuments.find((each) => each.uri.path === uri.path);
  return notebook?.getCells().find(({ document }) => document.uri.fragment === uri.fragment)?.index;
}

/** The URI with which VS Code opens a notebook at a cell. It is the notebook's own if that cell is gone. */
export async function resolveCellUri(file: vscode.Uri, index: number): Promise<vscode.Uri> {
  const notebook =
    listOpenNotebooks().find(({ uri }) => String(uri) === String(file)) ??
    (await vscode.workspace.openNotebookDocument(file));
  return index < notebook.cellCount ? notebook.cellAt(index).document.uri : file;
}
