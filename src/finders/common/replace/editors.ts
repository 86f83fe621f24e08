import * as vscode from 'vscode';
import { getErrorMessage } from '../../../../shared/errors';
import { buildCellPath } from '../../../base/text/cell-path';
import { listOpenDocuments, listUnsavedFiles } from '../../../base/workspace/editors';
import { listOpenNotebooks } from '../../../base/workspace/notebooks';
import { toDisplayPath } from '../../../base/workspace/roots';
import type { Edit } from '../../../engines/replace/edits/edit';
import { statOf } from '../../../engines/replace/files/disk';
import { checkDocumentEdits, savesSameBytes } from '../../../engines/replace/files/encoding-checks';
import type { Editors } from '../../../engines/replace/run';
import { toSearchPath } from '../../../engines/search/search-file-uris';

/** What `isFaithful` found for a document, and the state of the document and its file that this holds for. */
const verdicts = new WeakMap<vscode.TextDocument, { state: string; isFaithful: boolean }>();

/** The open documents and the cells of the open notebooks, for the engine. */
export const editors = {
  open(): Map<string, vscode.TextDocument> {
    const unsaved = new Set(editors.unsaved());
    const open = new Map<string, vscode.TextDocument>();
    // Of two editors of one file, only the one with the unsaved changes may be edited.
    for (const document of listOpenDocuments()) {
      const path = toSearchPath(document.uri);
      if (document.isDirty || (!unsaved.has(path) && isFaithful(document))) open.set(path, document);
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
    const all = new vscode.WorkspaceEdit();
    for (const [path, changes] of edits) {
      const document = open.get(path);
      if (!document) return Promise.resolve(false);
      all.set(
        document.uri,
        changes.map(({ start, end, text }) => vscode.TextEdit.replace(rangeOf(document, start, end), text)),
      );
    }
    return vscode.workspace.applyEdit(all);
  },
} satisfies Editors;

/**
 * Whether saving a document that has no unsaved changes would leave its file's bytes as they are. If not, an edit in the
 * editor would change more than the matches, so the file counts as closed and its editor loads the result.
 */
function isFaithful(document: vscode.TextDocument): boolean {
  const { uri, version, encoding } = document;
  if (uri.scheme !== 'file') return true;
  const stats = statOf(uri.fsPath);
  const state = [version, encoding, stats?.ctimeNs, stats?.size].join();
  let verdict = verdicts.get(document);
  if (verdict?.state !== state) {
    verdict = { state, isFaithful: savesSameBytes(uri.fsPath, document.getText(), encoding) };
    verdicts.set(document, verdict);
  }
  return verdict.isFaithful;
}

export function rangeOf(document: vscode.TextDocument, start: number, end: number): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** An editor's selections as offsets, the primary one first. */
export function selectionsOf({ document, selections }: vscode.TextEditor): [number, number][] {
  return selections.map(({ start, end }) => [document.offsetAt(start), document.offsetAt(end)]);
}

/** Works out edits of an editor's text and makes them as one undo step, unless the text has changed meanwhile. */
export async function editEditor(
  editor: vscode.TextEditor,
  editsOf: (text: string) => Promise<Edit[]>,
): Promise<number> {
  const { document } = editor;
  const { version } = document;
  const edits = await editsOf(document.getText());
  if (document.version !== version)
    throw new Error('The document changed during the replace, so nothing was replaced.');
  try {
    if (edits.length > 0) checkDocumentEdits(toSearchPath(document.uri), document.getText(), document.encoding, edits);
  } catch (error) {
    throw new Error(`Nothing was replaced: ${toDisplayPath(document.uri)} ${getErrorMessage(error)}.`);
  }
  const made = await editor.edit((builder) => {
    for (const { start, end, text } of edits) builder.replace(rangeOf(document, start, end), text);
  });
  if (!made) throw new Error('The editor refused the change. It may be read-only.');
  return edits.length;
}
