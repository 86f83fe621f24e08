import type * as vscode from 'vscode';
import { PathSet } from '../../base/paths/path-key';
import { buildCellPath } from '../../base/text/cell-path';
import { isJupyterPath, parseCells } from '../../base/text/notebook';
import { listUnsavedDocuments, listUnsavedFiles } from '../../base/workspace/editors';
import { listOpenNotebooks } from '../../base/workspace/notebooks';
import { toDisplayPath } from '../../base/workspace/roots';
import type { SearchListener } from './ripgrep';
import { createScopeTest, type Scope } from './scope';
import type { EditorTexts, SearchFile } from './search-file';
import { documentToSearchFile, uriToSearchFile } from './search-file-uris';

/**
 * Collects the texts that a search takes from the editors instead of the disk. It warns of unsaved changes that it
 * cannot read.
 */
export function collectEditorTexts(scope: Scope, listener: SearchListener): EditorTexts {
  const isInScope = createScopeTest(scope);
  // Only its editor knows the cells of a notebook that is not Jupyter's, so such a notebook is included even when it is
  // saved.
  const notebooks = listOpenNotebooks().filter(
    ({ uri, isDirty, isUntitled }) => (isDirty || isUntitled || !isJupyterPath(uri.path)) && isInScope(uri),
  );
  const shadowed = new PathSet(notebooks.map(({ uri }) => toDisplayPath(uri)));
  const documents = listUnsavedDocuments().filter(({ uri }) => isInScope(uri) && !shadowed.has(toDisplayPath(uri)));
  for (const { uri } of documents) shadowed.add(toDisplayPath(uri));
  for (const uri of listUnsavedFiles()) {
    if (isInScope(uri) && !shadowed.has(toDisplayPath(uri)))
      listener.warn?.(
        `${toDisplayPath(uri)} is searched as it is on disk, as its editor does not share its unsaved changes.`,
      );
  }
  return { texts: [...documents.flatMap(listDocumentTexts), ...notebooks.flatMap(listNotebookCells)], shadowed };
}

/** A notebook that is open as JSON is still searched by its cells. */
function listDocumentTexts(document: vscode.TextDocument): SearchFile[] {
  const file = documentToSearchFile(document);
  const cells = isJupyterPath(file.path) ? parseCells(file.text ?? '') : undefined;
  return (
    cells?.map(({ text, language }, at) => ({ ...file, path: buildCellPath(file.path, at, language), text })) ?? [file]
  );
}

function listNotebookCells(notebook: vscode.NotebookDocument): SearchFile[] {
  const file = uriToSearchFile(notebook.uri);
  return notebook.getCells().map(({ index, document }) => ({
    ...file,
    path: buildCellPath(file.path, index, document.languageId),
    encoding: 'utf8',
    text: document.getText(),
  }));
}
