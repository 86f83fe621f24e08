import * as vscode from 'vscode';

export interface PaletteCommand {
  id: string;
  title: string;
  description?: string;
  /** The key in force, as VS Code shows it. */
  key?: string;
  /** When the palette offers it. */
  when?: string;
}

/** An answer of `_getAllCommands`, which is VS Code's only way to give the titles of its own commands. */
interface Listed {
  command: string;
  label: string;
  description?: string;
  precondition?: string;
  keybinding: string;
}

/** The commands that have a title, by id. */
export async function listPaletteCommands(): Promise<Map<string, PaletteCommand>> {
  const commands = new Map<string, PaletteCommand>();
  for (const listed of await vscode.commands.executeCommand<Listed[]>('_getAllCommands')) {
    const { command: id, label: title, description, precondition: when, keybinding } = listed;
    if (!title || (commands.has(id) && when === 'false')) continue;
    commands.set(id, { id, title, description, when, key: keybinding === 'Not set' ? undefined : keybinding });
  }
  return commands;
}
