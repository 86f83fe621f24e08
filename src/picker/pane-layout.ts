import * as vscode from 'vscode';
import type { Layout } from '../../shared/protocol';
import { readLayoutSetting, readSettings } from '../base/settings/settings';
import type { Store } from '../base/store/store';
import type { Stores } from '../base/store/stores';

/** This share is stored while the user has not dragged the divider. The page then chooses the split. */
const UNDRAGGED_SPLIT = 0.48;

/** How the list and the preview are arranged: by the settings, and by what the user has changed in the picker. */
export class PaneLayout {
  private readonly split: Store<number>;
  /** The preview toggle holds until the window closes, or until its setting changes. */
  private previewToggle: { setting: boolean; shown: boolean } | undefined;

  constructor(stores: Stores) {
    this.split = stores.global({ name: 'layout', title: 'layout', version: 1, parse: parseSplit });
  }

  read(): Layout {
    const { promptPosition, preview } = readSettings();
    const tabSize = vscode.workspace.getConfiguration('editor').get('tabSize');
    const split = this.split.read();
    return {
      surface: readLayoutSetting(),
      prompt: promptPosition,
      preview: this.previewToggle?.setting === preview ? this.previewToggle.shown : preview,
      split: split === UNDRAGGED_SPLIT ? undefined : split,
      tabSize: typeof tabSize === 'number' ? tabSize : 4,
    };
  }

  save({ preview, split }: Pick<Layout, 'preview' | 'split'>): void {
    this.previewToggle = { setting: readSettings().preview, shown: preview };
    this.split.tryUpdate(() => split ?? UNDRAGGED_SPLIT);
  }
}

function parseSplit(stored: unknown): number {
  return typeof stored === 'number' && stored > 0 && stored < 1 ? stored : UNDRAGGED_SPLIT;
}
