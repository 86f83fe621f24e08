import * as vscode from 'vscode';
import { readLayoutSetting } from '../../base/settings/settings';
import { PICKER_VIEW_ID } from '../../base/workspace/picker-tab';
import { CustomEditors } from './custom-editors';
import { EditorSurface } from './editor-surface';
import { PanelSurface } from './panel-surface';
import type { Surface, SurfaceEvents } from './surface';
import { warmUpCommands } from './workbench';

export interface Surfaces extends vscode.Disposable {
  /** The surface that the `layout` setting asks for now. */
  chosen(): Surface;
  /** Makes the round trips that a first opening would otherwise wait for. */
  warmUp(): void;
}

export function createSurfaces(extension: vscode.Uri, events: SurfaceEvents, log: vscode.LogOutputChannel): Surfaces {
  const editors = new CustomEditors();
  const byLayout = {
    float: new EditorSurface('float', editors, extension, events, log),
    classic: new EditorSurface('classic', editors, extension, events, log),
    ivy: new PanelSurface(extension, events),
  };
  const retained = { webviewOptions: { retainContextWhenHidden: true } };
  const view = vscode.window.registerWebviewViewProvider(PICKER_VIEW_ID, byLayout.ivy, retained);
  return {
    chosen: () => byLayout[readLayoutSetting()] ?? byLayout.float,
    warmUp() {
      warmUpCommands();
      void editors.support();
    },
    dispose() {
      void byLayout.float.hide();
      void byLayout.classic.hide();
      view.dispose();
      editors.dispose();
    },
  };
}
