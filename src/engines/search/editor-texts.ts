import type * as vscode from 'vscode';
import { cellPath } from '../../base/text/cell-path';
import { isJupyterPath, parseCells } from '../../base/text/notebook';
import { unsavedDocuments, unsavedFiles } from '../../base/workspace/editors';
import { openNotebooks } from '../../base/workspace/notebooks';
import { pathOf } from '../../base/workspace/roots';
import type { Listener } from './ripgrep';
import { isInScope, type Scope } from './scope';
import { fileOfDocument, fileOfUri, type WorkFile } from './work-file';

export interface EditorTexts {
  /** The unsaved documents, and the cells of unsaved notebooks. */
  texts: WorkFile[];
  /** The labels of the files that these stand in for. */
  shadowed: Set<string>;
}

/** What a search takes from the editors in place of the disk. It warns of unsaved work that it cannot see. */
export function editorTextsIn(scope: Scope, listener: Listener): EditorTexts {
  const isWanted = isInScope(scope);
  // Only its editor can tell the cells of a notebook that is not Jupyter's, whether it is saved or not.
  const notebooks = openNotebooks().filter(
    ({ uri, isDirty, isUntitled }) => (isDirty || isUntitled || !isJupyterPath(uri.path)) && isWanted(uri),
  );
  const shadowed = new Set(notebooks.map(({ uri }) => pathOf(uri)));
  const documents = unsavedDocuments().filter(({ uri }) => isWanted(uri) && !shadowed.has(pathOf(uri)));
  for (const { uri } of documents) shadowed.add(pathOf(uri));
  for (const uri of unsavedFiles()) {
    if (isWanted(uri) && !shadowed.has(pathOf(uri)))
      listener.warn?.(`${pathOf(uri)} is searched as it is on disk, as its editor does not share its unsaved changes.`);
  }
  return { texts: [...documents.flatMap(textsOfDocument), ...notebooks.flatMap(cellsOfNotebook)], shadowed };
}

/** A notebook that is open as JSON is still searched by its cells. */
function textsOfDocument(document: vscode.TextDocument): WorkFile[] {
  const file = fileOfDocument(document);
  const cells = isJupyterPath(file.path) ? parseCells(file.text ?? '') : undefined;
  return cells?.map(({ text, language }, at) => ({ ...file, path: cellPath(file.path, at, language), text })) ?? [file];
}

function cellsOfNotebook(notebook: vscode.NotebookDocument): WorkFile[] {
  const file = fileOfUri(notebook.uri);
  return notebook.getCells().map(({ index, document }) => ({
    ...file,
    path: cellPath(file.path, index, document.languageId),
    encoding: 'utf8',
    text: document.getText(),
  }));
}
