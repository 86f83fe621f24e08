// What Harpoon asks of the user. Esc at any question leaves the marks as they are.
import * as vscode from 'vscode';
import type { Harpoon } from '../../engines/marks/harpoon';
import { type Mark, type Marks, move, relabel, remove } from '../../engines/marks/mark-lists';
import { describe } from '../../engines/marks/mark-locations';

export async function askLabel(harpoon: Harpoon, mark: Mark): Promise<void> {
  const prompt = `Label for ${describe(mark)}. Leave it empty for none.`;
  const label = await vscode.window.showInputBox({ prompt, value: mark.label });
  if (label !== undefined) harpoon.change((marks) => relabel(marks, mark.file, label));
}

export async function askEdit(harpoon: Harpoon, marks: Marks): Promise<void> {
  const mark = await pickMark(marks, 'Pick a mark to edit');
  if (!mark) return;
  const shift = (by: number) => () => harpoon.change((all) => move(all, mark.file, (index) => index + by));
  const edits = [
    { label: '$(trash) Remove', run: () => harpoon.change((all) => remove(all, mark.file)) },
    { label: '$(arrow-up) Move up', run: shift(-1) },
    { label: '$(arrow-down) Move down', run: shift(1) },
    { label: '$(tag) Set a label', run: () => askLabel(harpoon, mark) },
  ];
  const edit = await vscode.window.showQuickPick(edits, { placeHolder: `What to do with ${describe(mark)}` });
  await edit?.run();
}

export async function askOrder(harpoon: Harpoon, marks: Marks): Promise<void> {
  const mark = await pickMark(marks, 'Pick a mark to move');
  if (!mark) return;
  const positions = marks.map((holder, index) => ({
    label: `Position ${index + 1}`,
    description: holder === mark ? 'where it is now' : describe(holder),
    index,
  }));
  const to = await vscode.window.showQuickPick(positions, { placeHolder: `New position of ${describe(mark)}` });
  if (to) harpoon.change((all) => move(all, mark.file, () => to.index));
}

async function pickMark(marks: Marks, placeHolder: string): Promise<Mark | undefined> {
  const rows = marks.map((mark, at) => ({ label: `${at + 1} ${describe(mark)}`, description: mark.label, mark }));
  return (await vscode.window.showQuickPick(rows, { placeHolder, matchOnDescription: true }))?.mark;
}
