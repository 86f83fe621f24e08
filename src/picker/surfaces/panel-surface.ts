import * as vscode from 'vscode';
import type { Addressed, PageHeight, ToPage } from '../../../shared/protocol';
import { openInEditor } from '../../base/workspace/open-location';
import { PICKER_VIEW_ID } from '../../base/workspace/picker-tab';
import { focusEditor } from './focus';
import { loadPage } from './page';
import { PanelHeight } from './panel-height';
import { type PanelState, readPanelState } from './panel-state';
import type { Surface, SurfaceEvents } from './surface';

const SHOW_COMMAND = `${PICKER_VIEW_ID}.focus`;

type Command = string | { command: string; args: unknown };

/** The `ivy` layout: a view in the bottom panel, whose page lives on between openings. */
export class PanelSurface implements Surface, vscode.WebviewViewProvider {
  readonly openEditor = openInEditor;
  private view: vscode.WebviewView | undefined;
  /** The panel as it was. This is set from the moment that the view is asked for, unlike the view's own `visible`. */
  private before: Promise<PanelState> | undefined;
  /** Resolves once the view has been asked to show, so that hiding it cannot overtake that. */
  private asked: Promise<unknown> = Promise.resolve();
  /** Whether the view has been seen since it was asked for. Until then, a report of hiding is about the last picker. */
  private hasShown = false;
  private readonly height = new PanelHeight();
  private readonly waiting: ((webview: vscode.Webview) => void)[] = [];

  constructor(
    private readonly extension: vscode.Uri,
    private readonly events: SurfaceEvents,
  ) {}

  resolveWebviewView(view: vscode.WebviewView): void {
    loadPage(view.webview, this.extension, this.events.message);
    this.view = view;
    this.hasShown = true;
    view.onDidChangeVisibility(() => {
      if (view.visible) this.hasShown = true;
      else if (this.hasShown) this.reportGone();
    });
    view.onDidDispose(() => {
      if (this.view === view) this.view = undefined;
      this.reportGone();
    });
    for (const resolve of this.waiting.splice(0)) resolve(view.webview);
  }

  async show(_title: string, onFocusSettled: () => void): Promise<vscode.Webview> {
    if (!this.before) {
      this.before = readPanelState();
      this.hasShown = false;
      this.asked = this.before.then(async ({ showCommand }) => {
        this.hasShown ||= showCommand === SHOW_COMMAND;
        if (this.view) this.view.show(true);
        else await vscode.commands.executeCommand(SHOW_COMMAND, { preserveFocus: true });
      });
    }
    onFocusSettled();
    await this.asked;
    return this.view?.webview ?? new Promise((resolve) => this.waiting.push(resolve));
  }

  fitHeight(page: PageHeight): void {
    if (this.before) this.height.follow(page);
  }

  hide(): Promise<void> {
    return this.restorePanel(false);
  }

  async dismiss(
    editor: vscode.TextEditor | undefined,
    beforeRemoval: () => Promise<void>,
    onEditorFocused: () => void,
  ): Promise<void> {
    const before = await this.before;
    const returnsToPanel = before?.focused === true && ![undefined, SHOW_COMMAND].includes(before.showCommand);
    if (before && !returnsToPanel) await focusEditor(editor);
    await beforeRemoval();
    const restored = this.restorePanel(returnsToPanel);
    if (!returnsToPanel) onEditorFocused();
    await restored;
  }

  private async restorePanel(withFocus: boolean): Promise<void> {
    const { before } = this;
    this.before = undefined;
    void this.view?.webview.postMessage({ type: 'idle', session: 0 } satisfies Addressed<ToPage>);
    if (!before) return;
    const commands: Command[] = await this.height.listRestoreCommands();
    await this.asked;
    const { visible, showCommand = 'workbench.action.previousPanelView' } = await before;
    if (!visible) commands.push('workbench.action.closePanel');
    else if (showCommand !== SHOW_COMMAND) commands.push({ command: showCommand, args: { preserveFocus: !withFocus } });
    await runTogether(commands);
  }

  private reportGone(): void {
    if (!this.before) return;
    this.before = undefined;
    void this.height.listRestoreCommands().then(runTogether);
    this.events.gone(this);
  }
}

/** Runs commands in order with one round trip, so that the workbench draws only their end result. */
async function runTogether(commands: readonly Command[]): Promise<void> {
  if (commands.length > 0) await vscode.commands.executeCommand('runCommands', { commands });
}
