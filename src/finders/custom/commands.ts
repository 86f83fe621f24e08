import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { Commands } from '../../base/commands/commands';
import { openLocation } from '../../base/workspace/open-location';
import { listFinderFolders } from '../../engines/user-code/custom-finders';
import { getFinderFilePath, scaffoldFinder } from './scaffold';

export function customCommands(extension: vscode.ExtensionContext): Commands {
  return {
    async 'custom.new'() {
      const folder = await promptForFolder();
      const name = folder && (await promptForName(folder));
      if (!folder || !name) return;
      const file = await scaffoldFinder(folder, name, extension.asAbsolutePath('dist/custom-provider.d.ts'));
      await openLocation({ uri: vscode.Uri.file(file) }, { keep: true });
    },
  };
}

async function promptForFolder(): Promise<string | undefined> {
  const choices = listFinderFolders()
    .filter(({ trusted }) => trusted)
    .map(({ path, root }) => ({ label: root ? `In ${basename(root)}` : 'In every workspace', description: path }));
  if (choices.length === 0) throw new Error('Open a trusted folder, or set codeTelescope.customFinders.folder.');
  const placeHolder = 'Where is the new finder to be offered?';
  return (choices.length === 1 ? choices[0] : await vscode.window.showQuickPick(choices, { placeHolder }))?.description;
}

async function promptForName(folder: string): Promise<string | undefined> {
  const parseName = (typed: string): string => typed.trim().replace(/^custom\./, '');
  const typed = await vscode.window.showInputBox({
    prompt: 'Name of the new finder',
    placeHolder: 'notes',
    validateInput(text) {
      const name = parseName(text);
      if (!/^[\p{L}\d][\p{L}\d_.-]*$/u.test(name)) return 'Use letters, digits, dots, dashes and underscores.';
      return existsSync(getFinderFilePath(folder, name)) ? `${name}.finder.cjs already exists.` : undefined;
    },
  });
  return typed && parseName(typed);
}
