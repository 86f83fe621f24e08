import * as vscode from 'vscode';
import { parseCellIndex } from '../text/cell-path';

/** Lists the notebooks that have a tab or unsaved changes. Interactive windows are not files, and are left out. */
export function listOpenNotebooks(): vscode.NotebookDocument[] {
  const { notebookDocuments } = vscode.workspace;
  if (notebookDocuments.length === 0) return [];
  const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
  const shown = new Set(inputs.flatMap((input) => (input instanceof vscode.TabInputNotebook ? String(input.uri) : [])));
  return notebookDocuments.filter(
    ({ uri, isDirty, isUntitled }) => shown.has(String(uri)) || (isDirty && !isUntitled && uri.scheme === 'file'),
  );
}

/** Returns the notebook and the position of the cell that a row's URI names, or undefined if it names no cell. */
export function parseCellUri(uri: vscode.Uri): { notebook: vscode.Uri; index: number } | undefined {
  const index = parseCellIndex(uri.fragment);
  return index === undefined ? undefined : { notebook: uri.with({ fragment: '' }), index };
}

/** Finds the position of a cell from a row's URI, or from VS Code's own cell URI, which language servers return. */
export function findCellIndex(uri: vscode.Uri): number | undefined {
  if (uri.scheme !== 'vscode-notebook-cell') return parseCellIndex(uri.fragment);
  const notebook = vscode.workspace.notebookDocuments.find((each) => each.uri.path === uri.path);
  return notebook?.getCells().find(({ document }) => document.uri.fragment === uri.fragment)?.index;
}

/** Returns the URI with which VS Code opens a notebook at a cell, or the notebook's own URI if that cell is gone. */
export async function resolveCellUri(file: vscode.Uri, index: number): Promise<vscode.Uri> {
  const notebook =
    listOpenNotebooks().find(({ uri }) => String(uri) === String(file)) ??
    (await vscode.workspace.openNotebookDocument(file));
  return index < notebook.cellCount ? notebook.cellAt(index).document.uri : file;
}
