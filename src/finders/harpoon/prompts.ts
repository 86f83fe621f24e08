// This module holds Harpoon's input boxes and quick picks. Esc in any of them leaves the marks unchanged.
import * as vscode from 'vscode';
import type { Harpoon } from '../../engines/marks/harpoon';
import { type Mark, type Marks, moveMark, removeMarks, setMarkLabel } from '../../engines/marks/mark-lists';
import { formatMark } from '../../engines/marks/mark-locations';

export async function promptForLabel(harpoon: Harpoon, mark: Mark): Promise<void> {
  const prompt = `Label for ${formatMark(mark)}. Leave it empty for none.`;
  const label = await vscode.window.showInputBox({ prompt, value: mark.label });
  if (label !== undefined) harpoon.change((marks) => setMarkLabel(marks, mark.file, label));
}

export async function promptToEditMark(harpoon: Harpoon, marks: Marks): Promise<void> {
  const mark = await pickMark(marks, 'Pick a mark to edit');
  if (!mark) return;
  const moveBy = (offset: number) => () => harpoon.change((all) => moveMark(all, mark.file, (index) => index + offset));
  const edits = [
    { label: '$(trash) Remove', run: () => harpoon.change((all) => removeMarks(all, mark.file)) },
    { label: '$(arrow-up) Move up', run: moveBy(-1) },
    { label: '$(arrow-down) Move down', run: moveBy(1) },
    { label: '$(tag) Set a label', run: () => promptForLabel(harpoon, mark) },
  ];
  const edit = await vscode.window.showQuickPick(edits, { placeHolder: `What to do with ${formatMark(mark)}` });
  await edit?.run();
}

export async function promptToMoveMark(harpoon: Harpoon, marks: Marks): Promise<void> {
  const mark = await pickMark(marks, 'Pick a mark to move');
  if (!mark) return;
  const positions = marks.map((occupant, index) => ({
    label: `Position ${index + 1}`,
    description: occupant === mark ? 'where it is now' : formatMark(occupant),
    index,
  }));
  const position = await vscode.window.showQuickPick(positions, { placeHolder: `New position of ${formatMark(mark)}` });
  if (position) harpoon.change((all) => moveMark(all, mark.file, () => position.index));
}

async function pickMark(marks: Marks, placeHolder: string): Promise<Mark | undefined> {
  const rows = marks.map((mark, index) => ({
    label: `${index + 1} ${formatMark(mark)}`,
    description: mark.label,
    mark,
  }));
  return (await vscode.window.showQuickPick(rows, { placeHolder, matchOnDescription: true }))?.mark;
}
