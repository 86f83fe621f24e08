import * as vscode from 'vscode';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { isPickerTab } from '../../base/workspace/picker-tab';
import { Visits } from '../../base/workspace/visits';
import type { Action, Context, Item, Picker, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { createFileRow, makeIdsUnique } from '../../contract/rows';
import { throttleRefresh } from '../common/throttle-refresh';
import { findCurrentTab, getTabKey, revealTab } from './tabs';

const NEEDS = { visits: Visits };

type EditorRow = Item & { tab: vscode.Tab };

@Finder({
  id: 'buffers',
  title: 'Open Editors',
  needs: NEEDS,
  placeholder: 'Find an open editor',
  empty: 'No editors are open.',
  keepOrder: true,
})
export class BufferFinder implements Source<EditorRow> {
  readonly actions: Action<EditorRow>[] = [
    {
      id: 'remove',
      title: 'Close the editor',
      keys: ['alt+d'],
      hint: 'close',
      async run(rows, picker) {
        const tabs = rows.map(({ tab }) => findCurrentTab(tab));
        // VS Code reveals an unsaved editor to ask about saving it, which would close the picker. Saved editors are
        // therefore closed first, and unsaved ones after the picker.
        const saved = tabs.filter(({ isDirty }) => !isDirty);
        await vscode.window.tabGroups.close(saved, true);
        picker.refresh();
        if (saved.length === tabs.length) return;
        await picker.close();
        await vscode.window.tabGroups.close(tabs.filter((tab) => !saved.includes(tab)).map(findCurrentTab));
      },
    },
  ];

  constructor(private readonly context: Context<typeof NEEDS>) {}

  /** Lists the files by when they were last used, and then the other tabs from left to right. */
  items(): EditorRow[] {
    const visited = new Map(this.context.visits.listRecent().map(({ uri, at }) => [uri, at]));
    const getLastUsedTime = (tab: vscode.Tab): number => visited.get(String(getTabUri(tab))) ?? 0;
    const tabs = listOpenTabs().filter((tab) => !isPickerTab(tab));
    return makeIdsUnique(tabs.sort((a, b) => getLastUsedTime(b) - getLastUsedTime(a)).map(createEditorRow));
  }

  async accept({ tab }: EditorRow, picker: Picker): Promise<void> {
    await picker.close();
    await revealTab(tab);
  }

  watch(refresh: () => void): vscode.Disposable {
    const { onDidChangeTabs, onDidChangeTabGroups } = vscode.window.tabGroups;
    return throttleRefresh(refresh, onDidChangeTabs, onDidChangeTabGroups);
  }
}

function createEditorRow(tab: vscode.Tab): EditorRow {
  const { input, label, group, isDirty, isPinned } = tab;
  const uri = getTabUri(tab);
  const isDiff = input instanceof vscode.TabInputTextDiff || input instanceof vscode.TabInputNotebookDiff;
  const icon = input instanceof vscode.TabInputTerminal ? 'terminal' : 'window';
  const shown = uri ? createFileRow(uri) : { text: label, icon };
  const hasSeveralGroups = vscode.window.tabGroups.all.length > 1;
  const badge = [isDirty && 'unsaved', isPinned && 'pinned', hasSeveralGroups && `group ${group.viewColumn}`];
  return {
    ...shown,
    id: `${group.viewColumn} ${getTabKey(tab)}`,
    detail: isDiff || (uri && !['file', 'untitled'].includes(uri.scheme)) ? label : undefined,
    badge: badge.filter(Boolean).join(' · '),
    tab,
  };
}
