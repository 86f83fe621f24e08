import * as vscode from 'vscode';
import { focusGroup } from '../../base/workspace/editor-groups';
import { openInEditor } from '../../base/workspace/open-location';
import { isPickerTab, PICKER_VIEW_ID } from '../../base/workspace/picker-tab';
import type { CustomEditors } from './custom-editors';
import { focusEditor, waitForActiveEditor } from './focus';
import { loadPage } from './page';
import type { Surface, SurfaceEvents } from './surface';
import { openUnderModal } from './workbench';

/** One time that the editor is up. It lasts through a jump from one finder to another. */
interface Showing {
  panel?: vscode.WebviewPanel;
  /** Resolves once VS Code is done with opening it. */
  opened: Promise<void>;
  isOpened: boolean;
  /** Another editor is opening in its place. */
  isLeft?: boolean;
  floats: boolean;
  /** The editor group that was active before. */
  fromColumn: vscode.ViewColumn;
}

/**
 * The `float` and `classic` layouts: an editor that is there only while the picker is open, in the modal group or as a
 * tab. Where VS Code has no modal editor, `float` is a tab too. Where the internal commands fail, both are a plain
 * webview panel from then on.
 */
export class EditorSurface implements Surface {
  private showing: Showing | undefined;
  private hasFailed = false;

  constructor(
    private readonly layout: 'float' | 'classic',
    private readonly editors: CustomEditors,
    private readonly extension: vscode.Uri,
    private readonly events: SurfaceEvents,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  async show(title: string, onFocusSettled: () => void): Promise<vscode.Webview | undefined> {
    if (this.showing?.isOpened && !this.showing.panel?.visible) void this.hide();
    if (!this.showing) {
      const fromColumn = findActiveColumn();
      const created: Showing = { opened: Promise.resolve(), isOpened: false, floats: false, fromColumn };
      this.showing = created;
      created.opened = this.open(created, title, onFocusSettled);
    } else setTimeout(onFocusSettled);
    const { showing } = this;
    await showing.opened;
    onFocusSettled();
    if (this.showing !== showing || !showing.panel) return undefined;
    showing.panel.title = title;
    return showing.panel.webview;
  }

  async openEditor(uri: vscode.Uri, options: vscode.TextDocumentShowOptions, hasPageFocus: boolean): Promise<void> {
    const { showing } = this;
    if (showing) showing.isLeft = true;
    if (showing?.floats && options.viewColumn === vscode.ViewColumn.Beside) {
      // Nothing can open beside the modal group.
      await focusGroup(showing.fromColumn);
    } else if (showing?.floats && hasPageFocus && (await openUnderModal(uri, options, showing.fromColumn))) {
      const { activeTab } = vscode.window.tabGroups.activeTabGroup;
      if (activeTab && !isPickerTab(activeTab)) return;
    }
    // While VS Code is making the modal group, it takes that for the active one and would open the file in it.
    const mayGoToModal = showing?.floats && !showing.panel && options.viewColumn !== vscode.ViewColumn.Beside;
    await openInEditor(uri, mayGoToModal ? { ...options, viewColumn: showing.fromColumn } : options);
  }

  async hide(): Promise<void> {
    const { showing } = this;
    this.showing = undefined;
    showing?.panel?.dispose();
    await showing?.opened;
  }

  /** The focus moves first, because a page that is disposed of drops the keys that it is still passing on. */
  async dismiss(
    editor: vscode.TextEditor | undefined,
    beforeRemoval: () => Promise<void>,
    onEditorFocused: () => void,
  ): Promise<void> {
    const { showing } = this;
    if (!showing) return;
    this.showing = undefined;
    if (showing.floats) await focusGroup(showing.fromColumn);
    const hasFocusMoved = showing.floats || (await focusEditor(editor));
    await beforeRemoval();
    showing.panel?.dispose();
    const hasEditor = vscode.window.activeTextEditor !== undefined;
    if (hasEditor) onEditorFocused();
    await showing.opened;
    // Closing a webview that still has the focus leaves nothing focused.
    if (!hasEditor && !this.showing) await focusEditor(undefined);
    if (!editor) return;
    await waitForActiveEditor();
    // A diff or a notebook behind the picker's tab can take the focus only once it is shown again.
    if (!hasFocusMoved && !this.showing) await focusEditor(undefined);
  }

  private async open(showing: Showing, title: string, onFocusSettled: () => void): Promise<void> {
    const { openWith, modalEditor } = await this.editors.support();
    const isWanted = (): boolean => this.showing === showing && !showing.isLeft;
    const onPanel = (panel: vscode.WebviewPanel): void => this.adopt(showing, panel);
    if (openWith && !this.hasFailed && isWanted()) {
      showing.floats = this.layout === 'float' && modalEditor;
      await this.editors.open({ title, modal: showing.floats, onFocusSettled, onPanel, isWanted }).catch((error) => {
        this.log.warn('The picker opens as a plain tab, because an internal command of VS Code failed.', error);
        this.hasFailed = true;
      });
    }
    if ((!openWith || this.hasFailed) && !showing.panel && isWanted()) {
      showing.floats = false;
      const place = { viewColumn: vscode.ViewColumn.Active, preserveFocus: true };
      // The page is retained so that keys which are typed while a file opens over it still reach the host.
      onPanel(vscode.window.createWebviewPanel(PICKER_VIEW_ID, title, place, { retainContextWhenHidden: true }));
    }
    showing.isOpened = true;
    if (!showing.panel) this.reportGone(showing);
  }

  private adopt(showing: Showing, panel: vscode.WebviewPanel): void {
    if (this.showing !== showing) {
      panel.dispose();
      return;
    }
    showing.panel = panel;
    const icon = (theme: string): vscode.Uri => vscode.Uri.joinPath(this.extension, 'media', `telescope-${theme}.svg`);
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    panel.onDidChangeViewState(() => {
      // The picker removes a page that another editor has covered, once it has that page's last keys.
      if (showing.isOpened && !panel.visible && this.showing === showing) this.events.gone(this);
    });
    panel.onDidDispose(() => {
      showing.panel = undefined;
      this.reportGone(showing);
    });
    loadPage(panel.webview, this.extension, this.events.message);
  }

  private reportGone(showing: Showing): void {
    if (this.showing !== showing) return;
    void this.hide();
    this.events.gone(this);
  }
}

/** The modal group of a picker that has just closed may still be reported as the active one. */
function findActiveColumn(): vscode.ViewColumn {
  const { viewColumn, tabs } = vscode.window.tabGroups.activeTabGroup;
  if (!tabs.every(isPickerTab)) return viewColumn;
  return vscode.window.activeTextEditor?.viewColumn ?? (tabs.length > 0 ? vscode.ViewColumn.One : viewColumn);
}
