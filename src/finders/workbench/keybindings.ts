import * as vscode from 'vscode';
import { listPaletteCommands } from '../../base/commands/palette';
import { EXTENSION } from '../../base/services/services';
import { STORES } from '../../base/store/stores';
import type { Action, Context, Item, Picker, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { distinct } from '../../contract/rows';
import { type Binding, inForce, parseKeybindings } from '../../engines/keybindings/bindings';
import { defaultBindings, extensionNames, locateUserFile, readUserFile } from '../../engines/keybindings/files';
import type { PreviewSpec } from '../../engines/preview/spec';
import { editKeys } from './edit-keys';

const NEEDS = { extension: EXTENSION, stores: STORES };

type BindingRow = Item & { binding: Binding; title: string };

@Finder({
  id: 'keybindings',
  title: 'Keybindings',
  needs: NEEDS,
  verb: 'run',
  placeholder: 'Find a keybinding by key, title, command or condition',
  empty: 'VS Code lists no keybindings.',
})
export class KeybindingFinder implements Source<BindingRow> {
  readonly actions: Action<BindingRow>[] = [
    editKeys(({ binding }) => binding.command),
    {
      id: 'locate',
      title: 'Locate your keybindings.json, if your own keys are missing',
      keys: ['alt+l'],
      on: 'none',
      run: async (_, picker) => {
        await picker.close();
        await locateUserFile(this.context);
        this.context.open('keybindings', { query: picker.state.query });
      },
    },
  ];

  constructor(private readonly context: Context<typeof NEEDS>) {}

  async items({ note }: Request): Promise<BindingRow[]> {
    const [defaults, file, palette] = await Promise.all([
      defaultBindings(),
      readUserFile(this.context),
      listPaletteCommands(),
    ]);
    if (file === undefined && vscode.env.remoteName) note('If your own keys are missing, Alt+L locates them.');
    const own = parseKeybindings(file ?? '');
    const extensions = extensionNames();
    const rows = inForce(defaults.filter(isNoGuard), own).map((binding) => {
      const { key, command, when } = binding;
      const title = palette.get(command)?.title;
      return {
        id: `${key} ${command} ${when ?? ''}`,
        text: `${key}  ${title ?? command}`,
        detail: [title && command, when && `when ${when}`].filter(Boolean).join(' '),
        badge: own.includes(binding) ? 'User' : (extensions.get(command) ?? 'Default'),
        title: title ?? command,
        binding,
      };
    });
    return distinct(rows);
  }

  preview({ title, binding }: BindingRow): PreviewSpec {
    const text = JSON.stringify(binding, undefined, 2);
    return { kind: 'text', language: 'json', title, banner: binding.when && `When ${binding.when}`, text };
  }

  async accept({ binding: { command, args } }: BindingRow, picker: Picker): Promise<void> {
    await picker.close();
    await vscode.commands.executeCommand(command, ...(args === undefined ? [] : [args]));
  }
}

/** The bindings with which the picker catches early keys are nothing that a user would look for. */
function isNoGuard({ when }: Binding): boolean {
  return !when?.includes('codeTelescope.guard');
}
