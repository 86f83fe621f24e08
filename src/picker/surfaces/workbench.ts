// Every internal command of VS Code that the surfaces rest on. None of them is API, so each use has a fallback.
import * as vscode from 'vscode';
import { listFocusGroupCommands } from '../../base/workspace/editor-groups';

const OPEN = '_workbench.open';
const OPEN_WITH = '_workbench.openWith';
const CLOSE_MODAL_EDITOR = 'workbench.action.closeModalEditor';
const LIST_COMMANDS = '_getAllCommands';
const MODAL_GROUP = -4;
const ACTIVE_GROUP = -1;

export interface WorkbenchSupport {
  /** A custom editor can be opened with internal options. */
  openWith: boolean;
  modalEditor: boolean;
}

export async function detectSupport(): Promise<WorkbenchSupport> {
  const commands = new Set(await vscode.commands.getCommands());
  return { openWith: commands.has(OPEN_WITH), modalEditor: commands.has(CLOSE_MODAL_EDITOR) };
}

export function isModalEditorEnabled(): boolean {
  return vscode.workspace.getConfiguration('workbench.editor').get('useModal') !== 'off';
}

/**
 * Opens a custom editor without the focus, and resolves once it has loaded or been replaced. Go Back ignores a
 * `transient` editor until it gets the focus.
 */
export async function openCustomEditor(
  uri: vscode.Uri,
  viewType: string,
  { modal, transient }: { modal: boolean; transient: boolean },
): Promise<void> {
  const options = { preserveFocus: true, pinned: true, transient };
  await vscode.commands.executeCommand(OPEN_WITH, uri, viewType, [modal ? MODAL_GROUP : ACTIVE_GROUP, options]);
}

/**
 * Opens an editor in a group under the modal one, and gives it the focus once it has loaded, all in one round trip.
 * `vscode.open` would close the modal editor first. False if it cannot be done.
 */
export async function openUnderModal(
  uri: vscode.Uri,
  { preview, selection }: vscode.TextDocumentShowOptions,
  column: vscode.ViewColumn,
): Promise<boolean> {
  const settings = vscode.workspace.getConfiguration('workbench.editor');
  // With these settings, the editor may belong in another group.
  if (settings.get('useModal') === 'all' || settings.get('revealIfOpen') === true) return false;
  const caret = selection && { startLineNumber: selection.start.line + 1, startColumn: selection.start.character + 1 };
  const options = { pinned: !preview, selection: caret, preserveFocus: true };
  const commands = [{ command: OPEN, args: [uri, [column - 1, options]] }, ...listFocusGroupCommands(column)];
  return vscode.commands.executeCommand('runCommands', { commands }).then(
    () => true,
    () => false,
  );
}

/** The `when` clauses of a command's palette entries that hold now. VS Code has no other way to read a context key. */
export async function listTrueConditions(command: string): Promise<string[]> {
  const listed = await vscode.commands.executeCommand<{ command: string; precondition?: string }[]>(
    LIST_COMMANDS,
    true,
  );
  return listed.flatMap((entry) => (entry.command === command ? (entry.precondition ?? []) : []));
}

/**
 * The first time that a command runs, VS Code asks the extension host whether it must activate anything, and waits.
 * These calls do nothing, or fail at once, and have that round trip made beforehand.
 */
export function warmUpCommands(): void {
  const calls: [string, ...unknown[]][] = [
    [OPEN_WITH],
    [OPEN, 'command:'],
    ['runCommands', { commands: [{ command: '_setContext', args: ['codeTelescope.guard', 'none'] }] }],
  ];
  for (const call of calls) vscode.commands.executeCommand(...call).then(undefined, () => {});
}
