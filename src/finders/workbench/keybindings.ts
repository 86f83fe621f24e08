import * as vscode from 'vscode';
import { listPaletteCommands } from '../../base/commands/palette';
import { EXTENSION } from '../../base/services/services';
import { STORES } from '../../base/store/stores';
import type { Action, Context, Item, Picker, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import {
  locateUserKeybindingsFile,
  mapCommandsToExtensions,
  readDefaultKeybindings,
  readUserKeybindingsFile,
} from '../../engines/keybindings/keybinding-files';
import { type Keybinding, listEffectiveKeybindings, parseKeybindings } from '../../engines/keybindings/keybindings';
import type { PreviewSpec } from '../../engines/preview/spec';
import { createRebindAction } from './rebind-action';

const NEEDS = { extension: EXTENSION, stores: STORES };

type KeybindingRow = Item & { binding: Keybinding; title: string };

@Finder({
  id: 'keybindings',
  title: 'Keybindings',
  needs: NEEDS,
  verb: 'run',
  placeholder: 'Find a keybinding by key, title, command or condition',
  empty: 'VS Code lists no keybindings.',
  briefPreview: true,
})
export class KeybindingFinder implements Source<KeybindingRow> {
  readonly actions: Action<KeybindingRow>[] = [
    createRebindAction(({ binding }) => binding.command),
    {
      id: 'locate',
      title: 'Locate your keybindings.json, if your own keys are missing',
      keys: ['alt+l'],
      on: 'none',
      run: async (_, picker) => {
        await picker.close();
        await locateUserKeybindingsFile(this.context);
        this.context.open('keybindings', { query: picker.state.query });
      },
    },
  ];

  constructor(private readonly context: Context<typeof NEEDS>) {}

  async items({ note }: Request): Promise<KeybindingRow[]> {
    const [defaults, file, palette] = await Promise.all([
      readDefaultKeybindings(),
      readUserKeybindingsFile(this.context),
      listPaletteCommands(),
    ]);
    if (file === undefined && vscode.env.remoteName) note('If your own keys are missing, Alt+L locates them.');
    const userBindings = parseKeybindings(file ?? '');
    const extensions = mapCommandsToExtensions();
    const rows = listEffectiveKeybindings(defaults.filter(isNotGuardBinding), userBindings).map((binding) => {
      const { key, command, when } = binding;
      const title = palette.get(command)?.title;
      return {
        id: `${key} ${command} ${when ?? ''}`,
        text: `${key}  ${title ?? command}`,
        detail: [title && command, when && `when ${when}`].filter(Boolean).join(' '),
        badge: userBindings.includes(binding) ? 'User' : (extensions.get(command) ?? 'Default'),
        columns: [key.length + 2],
        title: title ?? command,
        binding,
      };
    });
    return makeIdsUnique(rows);
  }

  preview({ title, binding }: KeybindingRow): PreviewSpec {
    const text = JSON.stringify(binding, undefined, 2);
    return { kind: 'text', language: 'json', title, banner: binding.when && `When ${binding.when}`, text };
  }

  async accept({ binding: { command, args } }: KeybindingRow, picker: Picker): Promise<void> {
    await picker.close();
    await vscode.commands.executeCommand(command, ...(args === undefined ? [] : [args]));
  }
}

/** The picker catches early keystrokes with guard keybindings. Users would not look for those, so they are hidden. */
function isNotGuardBinding({ when }: Keybinding): boolean {
  return !when?.includes('codeTelescope.guard');
}
