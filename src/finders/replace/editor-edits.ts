import type * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Edit } from '../../engines/replace/edits/edit';
import { checkDocumentEdits } from '../../engines/replace/files/encoding-checks';
import { toSearchPath } from '../../engines/search/search-file-uris';

import { toRange } from '../common/replace/editors';

/** Returns an editor's selections as offsets, the primary one first. */
export function getSelectionSpans({ document, selections }: vscode.TextEditor): [number, number][] {
  return selections.map(({ start, end }) => [document.offsetAt(start), document.offsetAt(end)]);
}

/**
 * Computes edits of an editor's text and makes them as one undo step, unless the text has changed meanwhile. Returns
 * the number of edits.
 */
export async function applyEditsInEditor(
  editor: vscode.TextEditor,
  computeEdits: (text: string) => Promise<Edit[]>,
): Promise<number> {
  const { document } = editor;
  const { version } = document;
  const edits = await computeEdits(document.getText());
  if (document.version !== version)
    throw new Error('The document changed during the replace, so nothing was replaced.');
  try {
    if (edits.length > 0) checkDocumentEdits(toSearchPath(document.uri), document.getText(), document.encoding, edits);
  } catch (error) {
    throw new Error(`Nothing was replaced: ${toDisplayPath(document.uri)} ${getErrorMessage(error)}.`);
  }
  const wasEdited = await editor.edit((builder) => {
    for (const { start, end, text } of edits) builder.replace(toRange(document, start, end), text);
  });
  if (!wasEdited) throw new Error('The editor refused the change. It may be read-only.');
  return edits.length;
}
