// The rows of changed files, and the actions that move them in and out of the index.
import { formatCount } from '../../../shared/format';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Action, Picker } from '../../contract/finder';
import { fileRow, type Located } from '../../contract/rows';
import { fileUri } from '../../engines/git/diff-editor';
import { type Status, stage, unstage } from '../../engines/git/status';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import { changeEach, dotted, type GitItem } from './common';

export type StatusRow = GitItem & Located & { file: Status };

export function statusRow(repository: NamedRepository, file: Status): StatusRow {
  const { path, from, kind, staged, unstaged } = file;
  const what = kind === 'renamed' && from ? `renamed from ${toDisplayPath(fileUri(repository, from))}` : kind;
  return {
    ...fileRow(fileUri(repository, path)),
    detail: dotted(what, staged && (unstaged ? 'partly staged' : 'staged')),
    ...lookOf(file),
    repository,
    file,
  };
}

export const STAGE: Action<StatusRow> = {
  id: 'stage',
  title: 'Stage the file',
  keys: ['alt+s'],
  hint: 'stage',
  async run(rows, picker) {
    const unstaged = rows.filter(({ file }) => file.unstaged);
    await inEachRepository(unstaged, picker, stage);
    picker.say(unstaged.length > 0 ? `Staged ${formatCount(unstaged.length, 'file')}.` : 'Nothing to stage.');
  },
};

export const UNSTAGE: Action<StatusRow> = {
  id: 'unstage',
  title: 'Unstage the file',
  keys: ['alt+r'],
  hint: 'unstage',
  async run(rows, picker) {
    const staged = rows.filter(({ file }) => file.staged);
    await inEachRepository(staged, picker, unstage);
    picker.say(staged.length > 0 ? `Unstaged ${formatCount(staged.length, 'file')}.` : 'Nothing to unstage.');
  },
};

/** A circle that fills as the file is staged. */
function lookOf({ kind, staged, unstaged }: Status): { icon: string; color?: string } {
  if (kind === 'conflicted') return { icon: 'warning', color: 'problemsWarningIcon.foreground' };
  if (!staged) return { icon: 'circle-large-outline' };
  return { icon: unstaged ? 'color-mode' : 'pass-filled', color: 'charts.green' };
}

function inEachRepository(rows: StatusRow[], picker: Picker, move: typeof stage): Promise<void> {
  return changeEach(new Set(rows.map(({ repository }) => repository)), picker, (repository) => {
    const files = rows.filter((row) => row.repository === repository).map(({ file }) => file);
    return move(repository, files);
  });
}
