import * as vscode from 'vscode';

/** The groups that VS Code has a command to focus. */
const GROUPS = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

export async function focusGroup(viewColumn: number): Promise<void> {
  for (const command of listFocusGroupCommands(viewColumn)) await vscode.commands.executeCommand(command);
}

/** The commands that give the focus to an editor group when they are run in order. No API does that. */
export function listFocusGroupCommands(viewColumn: number): string[] {
  const further = Array(Math.max(0, viewColumn - GROUPS.length)).fill('workbench.action.focusNextGroup');
  return [`workbench.action.focus${GROUPS[viewColumn - 1] ?? GROUPS.at(-1)}EditorGroup`, ...further];
}
