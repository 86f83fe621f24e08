import * as vscode from 'vscode';
import { US_LAYOUT } from '../../../shared/guarded-keys';
import { listPaletteCommands } from '../../base/commands/palette';
import type { Store } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { isRecord } from '../../base/values/records';
import { readUserKeybindingsFile } from '../../engines/keybindings/keybinding-files';
import { parseKeybindings } from '../../engines/keybindings/keybindings';
import type { Catching } from './hand-over';

/** A keybinding of the manifest. */
interface Contributed {
  command: string;
  key: string;
  when?: string;
}

/** VS Code takes this long to read a `keybindings.json` that has been saved. */
const READ_KEYBINDINGS_MS = 1000;

/**
 * Keeps keys from going astray. The manifest binds every key that types to `pressAhead`, under two context keys. The
 * host sets `codeTelescope.guard` to a `Catching['guard']`. A default shortcut sets `codeTelescope.guardLetters` inside
 * the workbench, before the host has heard anything. That one lets digits and signs through to a text editor, which alone
 * knows what they are on the user's layout.
 */
export class KeyGuard {
  /** The keys that type something else than on a US layout, as the page has seen them pressed. */
  private readonly layout: Store<Record<string, string>>;
  private knownLayout: Record<string, string> | undefined;
  private readonly shortcuts: readonly Contributed[];
  private readonly listeners: vscode.Disposable;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly extension: vscode.ExtensionContext,
    private readonly stores: Stores,
  ) {
    const keybindings: readonly Contributed[] = extension.extension.packageJSON.contributes.keybindings;
    this.layout = stores.global({ name: 'keyboard', title: 'keyboard layout', version: 1, parse: parseLayout });
    this.shortcuts = keybindings.filter(({ command, when }) => !when && command.startsWith('code-telescope.'));
    // The workbench outlives a host that crashed while the guard was on.
    void this.set('none');
    this.releaseLetters();
    // VS Code has no event for a change of keybindings. Their editor is a tab of no known kind, or a text file.
    this.listeners = vscode.Disposable.from(
      vscode.window.tabGroups.onDidChangeTabs(({ changed, closed }) => {
        if ([...changed, ...closed].some(({ input }) => input === undefined)) this.checkShortcutsSoon();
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

  /** What the key of this name types. A keybinding knows only which key was pressed. */
  getText(name: string): string | undefined {
    return this.learned()[name] ?? US_LAYOUT.get(name);
  }

  learned(): Record<string, string> {
    this.knownLayout ??= this.layout.read();
    return this.knownLayout;
  }

  learn(name: string, text: string): void {
    this.knownLayout = { ...this.learned(), [name]: text };
    this.layout.tryUpdate((layout) => ({ ...layout, [name]: text }));
  }

  /**
   * A guarded shortcut is a second binding of the same key, to `runCommands`. A user who removes the first does not
   * remove that one, so this turns it on only for the commands that still have their default key.
   */
  async checkShortcuts(): Promise<void> {
    const guarded = (await this.listKeptShortcuts()).map(({ command }) => `${command};`);
    await setContext('codeTelescope.guardedShortcuts', guarded.join(''));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private async listKeptShortcuts(): Promise<Contributed[]> {
    const { extension, stores, shortcuts } = this;
    const file = await readUserKeybindingsFile({ extension, stores }).catch(() => undefined);
    if (file !== undefined) {
      const own = parseKeybindings(file);
      return shortcuts.filter(({ command }) => !own.some((binding) => binding.command === `-${command}`));
    }
    // Over SSH the file is out of reach. VS Code names one key for each command, so another key counts as a removal.
    const commands = await listPaletteCommands().catch(() => undefined);
    const hasDefaultKey = ({ command, key }: Contributed): boolean =>
      new RegExp(`(?:Alt\\+|[⌥⌘])${/\w+$/.exec(key)?.[0]}$`, 'i').test(commands?.get(command)?.key ?? '');
    return shortcuts.filter(hasDefaultKey);
  }

  private checkShortcutsSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.checkShortcuts(), READ_KEYBINDINGS_MS);
  }
}

async function setContext(key: string, value: unknown): Promise<void> {
  await vscode.commands.executeCommand('setContext', key, value);
}

function parseLayout(stored: unknown): Record<string, string> {
  const entries = Object.entries(isRecord(stored) ? stored : {});
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}
