import type * as vscode from 'vscode';
import { fileExists } from '../../base/workspace/editors';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Action, Context, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import type { Located } from '../../contract/rows';
import { Harpoon } from '../../engines/marks/harpoon';
import { type Mark, moveMark, removeMarks } from '../../engines/marks/mark-lists';
import { formatMark, getMarkLocation } from '../../engines/marks/mark-locations';
import type { PreviewSpec } from '../../engines/preview/spec';
import { promptForLabel } from './prompts';

const NEEDS = { harpoon: Harpoon };

type MarkRow = Located & { mark: Mark; missing: boolean };

@Finder({
  id: 'harpoon',
  title: 'Harpoon',
  placeholder: 'Find a mark by file or label',
  needs: NEEDS,
  empty: 'No files are marked. Run "Harpoon: Mark This File", or mark a row of any picker.',
  keepOrder: true,
})
export class HarpoonFinder implements Source<MarkRow> {
  readonly title: string;
  readonly actions: Action<MarkRow>[];
  private readonly harpoon: Harpoon;

  constructor({ harpoon }: Context<typeof NEEDS>) {
    this.harpoon = harpoon;
    this.title = ['Harpoon', harpoon.branch].filter(Boolean).join(' on ');
    const removeRows = (rows: MarkRow[]) => harpoon.change((marks) => removeMarks(marks, ...rows.map(({ id }) => id)));
    const editLabel = ([row]: MarkRow[]) => row && promptForLabel(harpoon, row.mark);
    const moveRowsBy = (offset: number) => (rows: MarkRow[]) => {
      for (const { id } of rows) harpoon.change((marks) => moveMark(marks, id, (index) => index + offset));
    };
    this.actions = [
      { id: 'remove', title: 'Remove the marks', keys: ['alt+d'], hint: 'remove', run: removeRows },
      { id: 'edit', title: 'Set the label', keys: ['f2'], hint: 'label', on: 'current', run: editLabel },
      { id: 'moveUp', title: 'Move the mark up', keys: ['alt+k'], hint: 'up', on: 'current', run: moveRowsBy(-1) },
      { id: 'moveDown', title: 'Move the mark down', keys: ['alt+j'], hint: 'down', on: 'current', run: moveRowsBy(1) },
    ];
  }

  items(): Promise<MarkRow[]> {
    return Promise.all(this.harpoon.list().map(createMarkRow));
  }

  preview({ location, missing }: MarkRow): PreviewSpec {
    return missing ? { kind: 'message', text: 'This file no longer exists.' } : { kind: 'file', ...location };
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.harpoon.onChange(refresh);
  }
}

async function createMarkRow(mark: Mark, index: number): Promise<MarkRow> {
  const location = getMarkLocation(mark);
  const slot = `${index + 1} `;
  const text = slot + formatMark(mark);
  const pathEnd = slot.length + toDisplayPath(location.uri).length;
  const missing = !(await fileExists(location.uri));
  return {
    id: mark.file,
    text,
    detail: [mark.label, missing && '(missing)'].filter(Boolean).join(' '),
    path: [slot.length, pathEnd],
    marks: [{ span: [pathEnd, text.length], style: 'dim' }],
    ...(missing && { icon: 'warning', color: 'problemsWarningIcon.foreground' }),
    location,
    mark,
    missing,
  };
}
