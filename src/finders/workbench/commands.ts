import * as vscode from 'vscode';
import { listPaletteCommands, type PaletteCommand } from '../../base/commands/palette';
import type { Action, Item, Picker, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import type { PreviewSpec } from '../../engines/preview/spec';
import { createRebindAction } from './rebind-action';

type CommandRow = Item & { command: PaletteCommand };

@Finder({
  id: 'commands',
  title: 'Commands',
  verb: 'run',
  placeholder: 'Find a command by title or id',
  empty: 'VS Code lists no commands.',
  briefPreview: true,
})
export class CommandFinder implements Source<CommandRow> {
  readonly actions: Action<CommandRow>[] = [createRebindAction(({ id }) => id)];

  async items(): Promise<CommandRow[]> {
    return [...(await listPaletteCommands()).values()]
      .filter(({ when }) => when !== 'false')
      .sort((a, b) => a.title.localeCompare(b.title))
      .map((command) => ({
        id: command.id,
        text: command.title,
        detail: command.id,
        badge: command.key,
        columns: [],
        command,
      }));
  }

  preview({ command: { id, title, description, key, when } }: CommandRow): PreviewSpec {
    const text = JSON.stringify({ command: id, key, when }, undefined, 2);
    return { kind: 'text', language: 'json', title, banner: description, text };
  }

  async accept({ id }: CommandRow, picker: Picker): Promise<void> {
    await picker.close();
    await vscode.commands.executeCommand(id);
  }
}
