// In a remote window, a theme that the user installed is on their own machine, where the host cannot read it. The
// workbench tells the active theme's token colours only by opening them in an editor, so they are copied on request.
import { setTimeout as pause } from 'node:timers/promises';
import { parse as parseJsonc } from 'jsonc-parser';
import * as vscode from 'vscode';
import type { Store } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { isRecord } from '../../base/values/records';
import { getTabUri, listOpenTabs } from '../../base/workspace/editors';

const COPY_THEME_COMMAND = 'code-telescope.copyThemeColors';

/** The host hears of the workbench's new document a moment after the command, so it looks this often, this far apart. */
const ATTEMPTS = 100;
const ATTEMPT_PAUSE_MS = 50;

type ThemeFile = Record<string, unknown>;

/** Keeps copies of the colour themes that only the workbench can read. */
export class CopiedThemes {
  private store: Store<Record<string, unknown>> | undefined;

  constructor(private readonly stores: Stores) {}

  find(id: string): ThemeFile | undefined {
    const copy = this.openStore().read()[id];
    return isRecord(copy) ? copy : undefined;
  }

  /** Copies the theme that is on screen, and keeps it under `id`. This takes the focus for a moment. */
  async copyActive(id: string): Promise<void> {
    const { colors, tokenColors } = await generateActiveTheme();
    const editorColors = Object.entries(isRecord(colors) ? colors : {}).filter(([key]) =>
      /^editor\.(fore|back)ground$/.test(key),
    );
    this.openStore().update((all) => ({ ...all, [id]: { colors: Object.fromEntries(editorColors), tokenColors } }));
  }

  /** Offers to copy the active theme, once for each theme. The store holds null for a theme that has been offered. */
  async offerToCopy(id: string): Promise<void> {
    if (Object.hasOwn(this.openStore().read(), id)) return;
    this.openStore().update((all) => ({ ...all, [id]: null }));
    const message = `Previews are not in the colours of "${id}", because that theme is not on the remote host.`;
    if (await vscode.window.showInformationMessage(message, 'Copy Its Colours'))
      await vscode.commands.executeCommand(COPY_THEME_COMMAND);
  }

  private openStore(): Store<Record<string, unknown>> {
    const parse = (stored: unknown): Record<string, unknown> => (isRecord(stored) ? stored : {});
    this.store ??= this.stores.global({ name: 'themes', title: 'copied colour themes', version: 1, parse });
    return this.store;
  }
}

/** Has VS Code write the active theme to an untitled document, reads that, and closes it. */
async function generateActiveTheme(): Promise<ThemeFile> {
  const listUntitled = (): vscode.TextDocument[] => vscode.workspace.textDocuments.filter((each) => each.isUntitled);
  const known = new Set([...listUntitled().map(({ uri }) => uri), ...listOpenTabs().map(getTabUri)].map(String));
  // The command returns its editor, which cannot be sent to the host, and `runCommands` returns nothing.
  await vscode.commands.executeCommand('runCommands', { commands: ['workbench.action.generateColorTheme'] });
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const document = listUntitled().find(
      (each) => !known.has(String(each.uri)) && each.getText().includes('vscode://schemas/color-theme'),
    );
    const theme: unknown = document && parseJsonc(document.getText());
    if (document && isRecord(theme)) {
      await discard(document);
      return theme;
    }
    await pause(ATTEMPT_PAUSE_MS);
  }
  throw new Error('VS Code did not give the colours of the active theme.');
}

/** An untitled document that is empty closes with no question about saving it. */
async function discard({ uri, lineCount }: vscode.TextDocument): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.delete(uri, new vscode.Range(0, 0, lineCount, 0));
  await vscode.workspace.applyEdit(edit);
  await vscode.window.tabGroups.close(listOpenTabs().filter((tab) => String(getTabUri(tab)) === String(uri)));
}
