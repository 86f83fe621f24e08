import * as vscode from 'vscode';
import type { Action, Item } from '../../contract/finder';

/** Creates the action that opens the Keyboard Shortcuts editor at a row's command. */
export function createRebindAction<T extends Item>(getCommand: (item: T) => string): Action<T> {
  return {
    id: 'edit',
    title: 'Change the keybinding',
    keys: ['f2'],
    hint: 'rebind',
    on: 'current',
    async run([item], picker) {
      if (!item) return;
      await picker.close();
      await vscode.commands.executeCommand('workbench.action.openGlobalKeybindings', `@command:${getCommand(item)}`);
    },
  };
}
