import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { Commands } from '../../base/commands/commands';
import { confirm } from '../../base/ui/dialogs';
import { getActiveUri, isDeleted } from '../../base/workspace/editors';
import { type OpenCommand, openLocation } from '../../base/workspace/open-location';
import type { PickerControl } from '../../contract/picker-control';
import { requireLocations } from '../../contract/rows';
import type { Harpoon } from '../../engines/marks/harpoon';
import { around, type Mark, type Marks, remove } from '../../engines/marks/mark-lists';
import { fileOf, locationOf, uriOf } from '../../engines/marks/mark-locations';
import { askEdit, askOrder } from './prompts';

const SLOTS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** How long a confirmation stays in the status bar. */
const CONFIRMATION_MS = 3000;

export function harpoonCommands(picker: PickerControl, harpoon: Harpoon): Commands {
  picker.registerAction('mark', (items, open) =>
    open.say(harpoon.add(requireLocations(items).map(({ location }) => location))),
  );
  const current = (): vscode.Uri | undefined => getActiveUri() ?? picker.editor?.document.uri;
  const needFile = (): vscode.Uri => {
    const uri = current();
    if (!uri) throw new Error('Open a file first.');
    return uri;
  };
  const withMarks = (run: (marks: Marks) => Promise<void>) => async () => {
    const marks = harpoon.list();
    if (marks.length > 0) await run(marks);
    else void vscode.window.showInformationMessage('No files are marked yet. Run "Harpoon: Mark This File" in one.');
  };
  const go = async (mark: Mark): Promise<void> => {
    const open = (command?: OpenCommand) => openLocation(locationOf(mark), { keep: true, command });
    await (picker.current ? picker.current.closeInto(open) : open());
  };
  const goToSlot = async (slot: number): Promise<void> => {
    const mark = harpoon.list()[slot - 1];
    if (!mark) return void vscode.window.showInformationMessage(`Harpoon slot ${slot} is empty.`);
    await go(mark);
  };
  const step = async (marks: Marks, by: 1 | -1): Promise<void> => {
    const uri = current();
    for (const mark of around(marks, uri && fileOf(uri), by)) if (!(await isDeleted(uriOf(mark.file)))) return go(mark);
    throw new Error('None of the marked files exists any more.');
  };

  return {
    ...Object.fromEntries(SLOTS.map((slot) => [`harpoon.gotoFile${slot}`, () => goToSlot(slot)])),
    'harpoon.addFile': () => say(harpoon.add([{ uri: needFile() }])),
    'harpoon.removeCurrentFile'() {
      const file = fileOf(needFile());
      const isMarked = harpoon.list().some((mark) => mark.file === file);
      if (isMarked) harpoon.change((marks) => remove(marks, file));
      say(isMarked ? 'Unmarked.' : 'This file is not marked.');
    },
    'harpoon.next': withMarks((marks) => step(marks, 1)),
    'harpoon.previous': withMarks((marks) => step(marks, -1)),
    'harpoon.editMark': withMarks((marks) => askEdit(harpoon, marks)),
    'harpoon.reorderMarks': withMarks((marks) => askOrder(harpoon, marks)),
    'harpoon.clear': withMarks(async ({ length }) => {
      if (await confirm(`Clear ${formatCount(length, 'Harpoon mark')}?`, 'Clear')) harpoon.change(() => []);
    }),
  };
}

function say(text: string): void {
  vscode.window.setStatusBarMessage(`Harpoon: ${text}`, CONFIRMATION_MS);
}
