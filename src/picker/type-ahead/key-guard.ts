import * as vscode from 'vscode';
import { listPaletteCommands } from '../../base/commands/palette';
import type { Stores } from '../../base/store/stores';
import { readUserKeybindingsFile } from '../../engines/keybindings/keybinding-files';
import { parseKeybindings } from '../../engines/keybindings/keybindings';
import type { Catching } from './hand-over';
import { KeyReader } from './key-reader';
import { keepByLabels, keepUnremoved, listPickerShortcuts, nameShortcut, type Shortcut } from './shortcuts';

/** VS Code takes this long to read a `keybindings.json` that has been saved. */
const READ_KEYBINDINGS_MS = 1000;

/**
 * Keeps keys from going astray. The manifest binds every key that types to `pressAhead`, under two context keys. The
 * host sets `codeTelescope.guard` to a `Catching['guard']`. A default shortcut sets `codeTelescope.guardLetters` inside
 * the workbench, before the host has heard anything. That one lets digits and signs through to a text editor, which alone
 * knows what they are on the user's layout, and letters too while `codeTelescope.guardIsUnsure` is set. It lets nothing
 * through to an editor that is read-only or run by a Vim extension, because the keys could not be taken back from it.
 * Each binding goes through `runCommands`, which a focused terminal never passes on to its shell.
 */
export class KeyGuard {
  readonly reader: KeyReader;
  private readonly shortcuts: readonly Shortcut[];
  private readonly listeners: vscode.Disposable;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly extension: vscode.ExtensionContext,
    private readonly stores: Stores,
  ) {
    this.reader = new KeyReader(stores, (isUnsure) => void setContext('codeTelescope.guardIsUnsure', isUnsure));
    this.shortcuts = listPickerShortcuts(extension.extension.packageJSON.contributes.keybindings);
    // The workbench outlives a host that crashed while the guard was on.
    void this.set('none');
    this.releaseLetters();
    // VS Code has no event for a change of keybindings. Their editor is a tab of no known kind, or a text file.
    this.listeners = vscode.Disposable.from(
      vscode.window.tabGroups.onDidChangeTabs(({ changed, closed }) => {
        if ([...changed, ...closed].some(({ input }) => input === undefined)) this.checkShortcutsSoon();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        const settings = ['codeTelescope.chords', 'codeTelescope.replaceQuickOpen'];
        if (settings.some((name) => change.affectsConfiguration(name))) this.checkShortcutsSoon();
      }),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => {
        if (uri.path.endsWith('/keybindings.json')) this.checkShortcutsSoon();
      }),
    );
  }

  /** Resolves once every key that the workbench saw before the change has reached the host. */
  async set(guard: Catching['guard']): Promise<void> {
    await setContext('codeTelescope.guard', guard);
  }

  /** Ends a shortcut's own guard. Call this only in answer to a shortcut, and after `set` has taken over. */
  releaseLetters(): void {
    void setContext('codeTelescope.guardLetters', false);
  }

  /**
   * A guarded shortcut is a second binding of the same key, to `runCommands`. A user who removes the first does not
   * remove that one, so this turns it on only for the commands that still have their default key.
   */
  async checkShortcuts(): Promise<void> {
    const guarded = (await this.listKeptShortcuts()).map(nameShortcut);
    await setContext('codeTelescope.guardedShortcuts', guarded.join(''));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.reader.dispose();
  }

  private async listKeptShortcuts(): Promise<Shortcut[]> {
    const { extension, stores, shortcuts } = this;
    const file = await readUserKeybindingsFile({ extension, stores }).catch(() => undefined);
    if (file !== undefined) return keepUnremoved(shortcuts, parseKeybindings(file));
    // Over SSH the file is out of reach.
    const commands = await listPaletteCommands().catch(() => undefined);
    return keepByLabels(shortcuts, (command) => commands?.get(command)?.key);
  }

  private checkShortcutsSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.checkShortcuts(), READ_KEYBINDINGS_MS);
  }
}

async function setContext(key: string, value: unknown): Promise<void> {
  await vscode.commands.executeCommand('setContext', key, value);
}
