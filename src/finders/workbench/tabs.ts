import * as vscode from 'vscode';
import { focusGroup } from '../../base/workspace/editor-groups';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { isPickerTab } from '../../base/workspace/picker-tab';

/** Returns a key for what a tab shows, which tells it from the other tabs of its group. */
export function getTabKey(tab: vscode.Tab): string {
  return `${getTabUri(tab) ?? ''} ${tab.label}`;
}

/** Finds the object that now stands for `tab`. VS Code recreates its tab objects whenever the editor groups change. */
export function findCurrentTab(tab: vscode.Tab): vscode.Tab {
  const sameContent = listOpenTabs().filter((each) => getTabKey(each) === getTabKey(tab));
  const current = sameContent.includes(tab)
    ? tab
    : (sameContent.find(({ group }) => group.viewColumn === tab.group.viewColumn) ?? sameContent[0]);
  if (!current) throw new Error(`${tab.label} is no longer open.`);
  return current;
}

/** Reveals a tab of any kind in its own group. VS Code has no API for that, so the tab is opened by its index. */
export async function revealTab(tab: vscode.Tab): Promise<void> {
  await waitForPickerTabToClose();
  const current = findCurrentTab(tab);
  const { viewColumn, tabs } = current.group;
  await focusGroup(viewColumn);
  await vscode.commands.executeCommand('workbench.action.openEditorAtIndex', tabs.indexOf(current));
}

/**
 * VS Code reports the picker's tab as closed a moment late, and until then that tab shifts the indices of the others.
 */
function waitForPickerTabToClose(): Promise<void> {
  const { onDidChangeTabs, onDidChangeTabGroups } = vscode.window.tabGroups;
  return new Promise((resolve) => {
    const resolveIfClosed = (): void => {
      if (listOpenTabs().some(isPickerTab)) return;
      listeners.dispose();
      resolve();
    };
    const listeners = vscode.Disposable.from(onDidChangeTabs(resolveIfClosed), onDidChangeTabGroups(resolveIfClosed));
    resolveIfClosed();
  });
}
