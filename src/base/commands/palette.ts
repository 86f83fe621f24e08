import * as vscode from 'vscode';

export interface PaletteCommand {
  id: string;
  title: string;
  description?: string;
  /** The command's current keybinding, as VS Code shows it. */
  key?: string;
  /** The `when` clause under which the Command Palette offers the command. */
  when?: string;
}

/** One entry returned by `_getAllCommands`, which is VS Code's only way to give the titles of its own commands. */
interface GetAllCommandsEntry {
  command: string;
  label: string;
  description?: string;
  precondition?: string;
  keybinding: string;
}

/** Lists the commands that have a title, by id. */
export async function listPaletteCommands(): Promise<Map<string, PaletteCommand>> {
  const commands = new Map<string, PaletteCommand>();
  for (const listed of await vscode.commands.executeCommand<GetAllCommandsEntry[]>('_getAllCommands')) {
    const { command: id, label: title, description, precondition: when, keybinding } = listed;
    if (!title || (commands.has(id) && when === 'false')) continue;
    commands.set(id, { id, title, description, when, key: keybinding === 'Not set' ? undefined : keybinding });
  }
  return commands;
}
