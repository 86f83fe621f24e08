import * as vscode from 'vscode';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';
import { isPickerTab } from '../../base/workspace/picker-tab';
import { Visits } from '../../base/workspace/visits';
import type { Action, Context, Item, Picker, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { distinct, fileRow } from '../../contract/rows';
import { throttleRefresh } from '../common/throttle-refresh';
import { contentOf, liveTab, showTab } from './tabs';

const NEEDS = { visits: Visits };

type Editor = Item & { tab: vscode.Tab };

@Finder({ id: 'buffers', title: 'Open Editors', needs: NEEDS, empty: 'No editors are open.', keepOrder: true })
export class BufferFinder implements Source<Editor> {
  readonly actions: Action<Editor>[] = [
    {
      id: 'remove',
      title: 'Close the editor',
      keys: ['alt+d'],
      hint: 'close',
      async run(editors, picker) {
        const tabs = editors.map(({ tab }) => liveTab(tab));
        // VS Code brings an unsaved editor up to ask about it, which would put the picker away.
        const saved = tabs.filter(({ isDirty }) => !isDirty);
        await vscode.window.tabGroups.close(saved, true);
        picker.refresh();
        if (saved.length === tabs.length) return;
        await picker.close();
        await vscode.window.tabGroups.close(tabs.filter((tab) => !saved.includes(tab)).map(liveTab));
      },
    },
  ];

  constructor(private readonly context: Context<typeof NEEDS>) {}

  /** Files by when they were last used, and then the other tabs from left to right. */
  items(): Editor[] {
    const visited = new Map(this.context.visits.listRecent().map(({ uri, at }) => [uri, at]));
    const usedAt = (tab: vscode.Tab): number => visited.get(String(getTabUri(tab))) ?? 0;
    const tabs = listOpenTabs().filter((tab) => !isPickerTab(tab));
    return distinct(tabs.sort((a, b) => usedAt(b) - usedAt(a)).map(editorRow));
  }

  async accept({ tab }: Editor, picker: Picker): Promise<void> {
    await picker.close();
    await showTab(tab);
  }

  watch(refresh: () => void): vscode.Disposable {
    const { onDidChangeTabs, onDidChangeTabGroups } = vscode.window.tabGroups;
    return throttleRefresh(refresh, onDidChangeTabs, onDidChangeTabGroups);
  }
}

function editorRow(tab: vscode.Tab): Editor {
  const { input, label, group, isDirty, isPinned } = tab;
  const uri = getTabUri(tab);
  const isDiff = input instanceof vscode.TabInputTextDiff || input instanceof vscode.TabInputNotebookDiff;
  const icon = input instanceof vscode.TabInputTerminal ? 'terminal' : 'window';
  const shown = uri ? fileRow(uri) : { text: label, icon };
  const split = vscode.window.tabGroups.all.length > 1;
  const badge = [isDirty && 'unsaved', isPinned && 'pinned', split && `group ${group.viewColumn}`];
  return {
    ...shown,
    id: `${group.viewColumn} ${contentOf(tab)}`,
    detail: isDiff || (uri && !['file', 'untitled'].includes(uri.scheme)) ? label : undefined,
    badge: badge.filter(Boolean).join(' · '),
    tab,
  };
}
