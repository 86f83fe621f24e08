import * as vscode from 'vscode';
import { argsOf, type Commands } from '../commands';
import type { Located } from '../finders/rows';
import { asLiteralQuery } from '../search/globs';
import type { Services } from '../services';
import { builtInFinders } from './registry';
import type { Telescope } from './telescope';

export function pickerCommands({ open, results }: Services, telescope: Telescope): Commands {
  /** A menu passes what was clicked and, in the Explorer, all that is selected. A key passes nothing. */
  const chosen = (clicked: unknown, selected: unknown): vscode.Uri[] => {
    const uris = [selected].flat().filter((each) => each instanceof vscode.Uri);
    return uris.length > 0 ? uris : [clicked instanceof vscode.Uri ? clicked : telescope.neededEditor.document.uri];
  };
  const folders = async (clicked: unknown, selected: unknown): Promise<vscode.Uri[]> => {
    const uris = chosen(clicked, selected);
    const [only] = uris;
    if (!only || uris.length > 1) return uris;
    if (only.scheme !== 'file') throw new Error('This editor is in no folder.');
    const { type } = await vscode.workspace.fs.stat(only);
    return [type & vscode.FileType.Directory ? only : vscode.Uri.joinPath(only, '..')];
  };

  return {
    ...Object.fromEntries(
      builtInFinders().map((finder) => [`fuzzy.${finder.id}`, (args: unknown) => open(finder, argsOf(args))]),
    ),
    resume: () => telescope.resume(),
    // The next three are for the manifest's own keybindings and menus.
    runGuarded: (command) => telescope.runGuarded(String(command)),
    pressAhead: (key) => telescope.pressAhead(key),
    readPanelState: () => {},
    searchWord() {
      const { document, selection } = telescope.neededEditor;
      const range = selection.isEmpty ? document.getWordRangeAtPosition(selection.active) : selection;
      if (!range) throw new Error('There is no word at the caret.');
      open('wsText', {
        query: asLiteralQuery(document.getText(range).replace(/\r\n/g, '\n')),
        word: selection.isEmpty,
      });
    },
    searchInFile: (clicked, selected) => open('wsText', { paths: chosen(clicked, selected) }),
    searchInFolder: async (clicked, selected) => open('wsText', { paths: await folders(clicked, selected) }),
    findInFolder: async (clicked, selected) => open('file', { paths: await folders(clicked, selected) }),
    'results.next': () => results.step(1),
    'results.previous': () => results.step(-1),
    'results.clear': () => results.show('', []),
    'results.open': (row) => results.openRow(row as Located),
  };
}
