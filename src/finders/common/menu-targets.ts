// Finds the files that a command acts on. A menu passes the clicked item and, in the Explorer, the whole selection. A
// keybinding passes nothing.
import * as vscode from 'vscode';
import type { PickerControl } from '../../contract/picker-control';

/** Lists the selected or clicked files and folders, or else the file of the active editor. */
export function listMenuTargets(clicked: unknown, selected: unknown, picker: PickerControl): vscode.Uri[] {
  const uris = [selected].flat().filter((each) => each instanceof vscode.Uri);
  return uris.length > 0 ? uris : [clicked instanceof vscode.Uri ? clicked : picker.neededEditor.document.uri];
}

/** Lists the same targets as `listMenuTargets`, but replaces a single file with its folder. */
export async function listMenuFolders(
  clicked: unknown,
  selected: unknown,
  picker: PickerControl,
): Promise<vscode.Uri[]> {
  const uris = listMenuTargets(clicked, selected, picker);
  const [only] = uris;
  if (!only || uris.length > 1) return uris;
  if (only.scheme !== 'file') throw new Error('This editor is in no folder.');
  const { type } = await vscode.workspace.fs.stat(only);
  return [type & vscode.FileType.Directory ? only : vscode.Uri.joinPath(only, '..')];
}
