import * as vscode from 'vscode';
import { focusGroup } from '../../base/workspace/editor-groups';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { isPickerTab } from '../../base/workspace/picker-tab';

/** What a tab shows, in words that tell it from its neighbours. */
export function contentOf(tab: vscode.Tab): string {
  return `${getTabUri(tab) ?? ''} ${tab.label}`;
}

/** VS Code makes its tab objects anew whenever the groups change. This is the one that now stands for `tab`. */
export function liveTab(tab: vscode.Tab): vscode.Tab {
  const alike = listOpenTabs().filter((each) => contentOf(each) === contentOf(tab));
  const live = alike.includes(tab)
    ? tab
    : (alike.find(({ group }) => group.viewColumn === tab.group.viewColumn) ?? alike[0]);
  if (!live) throw new Error(`${tab.label} is no longer open.`);
  return live;
}

/** Brings up a tab of any kind in its own group. No API does that, so it goes by position. */
export async function showTab(tab: vscode.Tab): Promise<void> {
  await pickerGone();
  const live = liveTab(tab);
  const { viewColumn, tabs } = live.group;
  await focusGroup(viewColumn);
  await vscode.commands.executeCommand('workbench.action.openEditorAtIndex', tabs.indexOf(live));
}

/** The picker's tab is reported closed a moment after it is, and until then it shifts the positions of the others. */
function pickerGone(): Promise<void> {
  const { onDidChangeTabs, onDidChangeTabGroups } = vscode.window.tabGroups;
  return new Promise((resolve) => {
    const look = (): void => {
      if (listOpenTabs().some(isPickerTab)) return;
      listeners.dispose();
      resolve();
    };
    const listeners = vscode.Disposable.from(onDidChangeTabs(look), onDidChangeTabGroups(look));
    look();
  });
}
