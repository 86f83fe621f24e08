import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { Commands } from '../../base/commands/commands';
import { confirm } from '../../base/ui/dialogs';
import { getActiveUri, isDeleted } from '../../base/workspace/editors';
import { type OpenCommand, openLocation } from '../../base/workspace/open-location';
import type { PickerControl } from '../../contract/picker-control';
import { requireLocations } from '../../contract/rows';
import type { Harpoon } from '../../engines/marks/harpoon';
import { type Mark, type Marks, orderMarksFrom, removeMarks } from '../../engines/marks/mark-lists';
import { fromStoredPath, getMarkLocation, toStoredPath } from '../../engines/marks/mark-locations';
import { promptToEditMark, promptToMoveMark } from './prompts';

const SLOTS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** A confirmation stays in the status bar for this long. */
const CONFIRMATION_DURATION_MS = 3000;

export function harpoonCommands(picker: PickerControl, harpoon: Harpoon): Commands {
  picker.registerAction('mark', (items, open) =>
    open.say(harpoon.add(requireLocations(items).map(({ location }) => location))),
  );
  const getCurrentUri = (): vscode.Uri | undefined => getActiveUri() ?? picker.editor?.document.uri;
  const requireCurrentUri = (): vscode.Uri => {
    const uri = getCurrentUri();
    if (!uri) throw new Error('Open a file first.');
    return uri;
  };
  /** Wraps a command that needs at least one mark, and shows a hint in its place if there is none. */
  const withMarks = (run: (marks: Marks) => Promise<void>) => async () => {
    const marks = harpoon.list();
    if (marks.length > 0) await run(marks);
    else void vscode.window.showInformationMessage('No files are marked yet. Run "Harpoon: Mark This File" in one.');
  };
  const openMark = async (mark: Mark): Promise<void> => {
    const open = (command?: OpenCommand) => openLocation(getMarkLocation(mark), { keep: true, command });
    await (picker.current ? picker.current.closeInto(open) : open());
  };
  const goToSlot = async (slot: number): Promise<void> => {
    const mark = harpoon.list()[slot - 1];
    if (!mark) return void vscode.window.showInformationMessage(`Harpoon slot ${slot} is empty.`);
    await openMark(mark);
  };
  const openAdjacentMark = async (marks: Marks, direction: 1 | -1): Promise<void> => {
    const uri = getCurrentUri();
    for (const mark of orderMarksFrom(marks, uri && toStoredPath(uri), direction))
      if (!(await isDeleted(fromStoredPath(mark.file)))) return openMark(mark);
    throw new Error('None of the marked files exists any more.');
  };

  return {
    ...Object.fromEntries(SLOTS.map((slot) => [`harpoon.gotoFile${slot}`, () => goToSlot(slot)])),
    'harpoon.addFile': () => showConfirmation(harpoon.add([{ uri: requireCurrentUri() }])),
    'harpoon.removeCurrentFile'() {
      const file = toStoredPath(requireCurrentUri());
      const isMarked = harpoon.list().some((mark) => mark.file === file);
      if (isMarked) harpoon.change((marks) => removeMarks(marks, file));
      showConfirmation(isMarked ? 'Unmarked.' : 'This file is not marked.');
    },
    'harpoon.next': withMarks((marks) => openAdjacentMark(marks, 1)),
    'harpoon.previous': withMarks((marks) => openAdjacentMark(marks, -1)),
    'harpoon.editMark': withMarks((marks) => promptToEditMark(harpoon, marks)),
    'harpoon.reorderMarks': withMarks((marks) => promptToMoveMark(harpoon, marks)),
    'harpoon.clear': withMarks(async ({ length }) => {
      if (await confirm(`Clear ${formatCount(length, 'Harpoon mark')}?`, 'Clear')) harpoon.change(() => []);
    }),
  };
}

function showConfirmation(text: string): void {
  vscode.window.setStatusBarMessage(`Harpoon: ${text}`, CONFIRMATION_DURATION_MS);
}
