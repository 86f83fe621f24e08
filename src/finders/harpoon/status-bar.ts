import * as vscode from 'vscode';
import { getActiveUri } from '../../base/workspace/editors';
import type { Harpoon } from '../../engines/marks/harpoon';
import type { Marks } from '../../engines/marks/mark-lists';
import { toStoredPath } from '../../engines/marks/mark-locations';

/** Shows the active file's slot in the status bar, and tells keybindings of it and of the number of marks. */
export function showHarpoonStatus(harpoon: Harpoon): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('harpoon', vscode.StatusBarAlignment.Left);
  item.name = 'Harpoon';
  item.command = 'code-telescope.fuzzy.harpoon';
  let marks: Marks = [];
  let isMarked: boolean | undefined;

  const updateItem = (): void => {
    const uri = marks.length > 0 ? getActiveUri() : undefined;
    const activePath = uri && toStoredPath(uri);
    const slot = marks.findIndex(({ file }) => file === activePath) + 1;
    const summary = [`Harpoon mark ${slot} of ${marks.length}`, marks[slot - 1]?.label].filter(Boolean).join(': ');
    item.text = `$(bookmark) Harpoon ${slot}`;
    item.tooltip = summary;
    item.accessibilityInformation = { label: summary };
    if (slot > 0) item.show();
    else item.hide();
    if (isMarked === slot > 0) return;
    isMarked = slot > 0;
    void vscode.commands.executeCommand('setContext', 'codeTelescope.harpoon.isMarked', isMarked);
  };
  const setMarks = (changed: Marks): void => {
    marks = changed;
    void vscode.commands.executeCommand('setContext', 'codeTelescope.harpoon.count', marks.length);
    updateItem();
  };
  const { onDidChangeTabs, onDidChangeTabGroups } = vscode.window.tabGroups;
  return vscode.Disposable.from(
    item,
    harpoon.onChange(setMarks),
    onDidChangeTabs(updateItem),
    onDidChangeTabGroups(updateItem),
  );
}
