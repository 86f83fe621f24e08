import * as vscode from 'vscode';
import { buildCellPath } from '../../../base/text/cell-path';
import { listOpenDocuments, listUnsavedFiles } from '../../../base/workspace/editors';
import { listOpenNotebooks } from '../../../base/workspace/notebooks';
import type { Edit } from '../../../engines/replace/edits/edit';
import { statIfExists } from '../../../engines/replace/files/disk';
import { savesSameBytes } from '../../../engines/replace/files/encoding-checks';
import type { Editors } from '../../../engines/replace/run';
import { toSearchPath } from '../../../engines/search/search-file-uris';

/**
 * This caches the result of `savesLosslessly` for each document, with the state of the document and its file that the
 * result holds for.
 */
const losslessSaveCache = new WeakMap<vscode.TextDocument, { state: string; savesLosslessly: boolean }>();

/** This gives the `Replacer` the open documents and the cells of the open notebooks. */
export const editors = {
  open(): Map<string, vscode.TextDocument> {
    const unsaved = new Set(editors.unsaved());
    const open = new Map<string, vscode.TextDocument>();
    // Of two editors of one file, only the one with the unsaved changes may be edited.
    for (const document of listOpenDocuments()) {
      const path = toSearchPath(document.uri);
      if (document.isDirty || (!unsaved.has(path) && savesLosslessly(document))) open.set(path, document);
    }
    for (const notebook of listOpenNotebooks()) {
      const path = toSearchPath(notebook.uri);
      if (!notebook.isDirty && unsaved.has(path)) continue;
      for (const { index, document } of notebook.getCells())
        open.set(buildCellPath(path, index, document.languageId), document);
    }
    return open;
  },

  unsaved: (): string[] => listUnsavedFiles().map(toSearchPath),

  edit(edits: ReadonlyMap<string, readonly Edit[]>): Thenable<boolean> {
    const open = editors.open();
    const workspaceEdit = new vscode.WorkspaceEdit();
    for (const [path, changes] of edits) {
      const document = open.get(path);
      if (!document) return Promise.resolve(false);
      workspaceEdit.set(
        document.uri,
        changes.map(({ start, end, text }) => vscode.TextEdit.replace(toRange(document, start, end), text)),
      );
    }
    return vscode.workspace.applyEdit(workspaceEdit);
  },
} satisfies Editors;

/**
 * Tells whether saving a document that has no unsaved changes would leave its file's bytes as they are. If it would
 * not, an edit in the editor would change more than the matches, so the file counts as closed and its editor loads the
 * result.
 */
function savesLosslessly(document: vscode.TextDocument): boolean {
  const { uri, version, encoding } = document;
  if (uri.scheme !== 'file') return true;
  const stats = statIfExists(uri.fsPath);
  const state = [version, encoding, stats?.ctimeNs, stats?.size].join();
  let cached = losslessSaveCache.get(document);
  if (cached?.state !== state) {
    cached = { state, savesLosslessly: savesSameBytes(uri.fsPath, document.getText(), encoding) };
    losslessSaveCache.set(document, cached);
  }
  return cached.savesLosslessly;
}

export function toRange(document: vscode.TextDocument, start: number, end: number): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}
