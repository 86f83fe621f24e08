import * as vscode from 'vscode';

/** VS Code has a focus command for each of the first eight editor groups. */
const GROUP_ORDINALS = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

export async function focusGroup(viewColumn: number): Promise<void> {
  for (const command of listFocusGroupCommands(viewColumn)) await vscode.commands.executeCommand(command);
}

/** Lists the commands that focus an editor group when they are run in order. VS Code has no API for that. */
export function listFocusGroupCommands(viewColumn: number): string[] {
  const focusNextCommands = Array(Math.max(0, viewColumn - GROUP_ORDINALS.length)).fill(
    'workbench.action.focusNextGroup',
  );
  return [
    `workbench.action.focus${GROUP_ORDINALS[viewColumn - 1] ?? GROUP_ORDINALS.at(-1)}EditorGroup`,
    ...focusNextCommands,
  ];
}
