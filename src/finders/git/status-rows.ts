// This module builds the rows of changed files, and the actions that stage and unstage them.
import { formatCount } from '../../../shared/format';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Action, Picker } from '../../contract/finder';
import { createFileRow, type Located } from '../../contract/rows';
import { fileUri } from '../../engines/git/diff-editor';
import { type FileStatus, stageFiles, unstageFiles } from '../../engines/git/status';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import { changeEachAndRefresh, STAGE_KEY, UNSTAGE_KEY } from './actions';
import { type GitRow, joinWithDots } from './rows';

export type StatusRow = GitRow & Located & { file: FileStatus };

export function createStatusRow(repository: NamedRepository, file: FileStatus): StatusRow {
  const { path, oldPath, kind, staged, unstaged } = file;
  const description =
    kind === 'renamed' && oldPath ? `renamed from ${toDisplayPath(fileUri(repository, oldPath))}` : kind;
  return {
    ...createFileRow(fileUri(repository, path)),
    detail: joinWithDots(description, staged && (unstaged ? 'partly staged' : 'staged')),
    ...getStatusIcon(file),
    repository,
    file,
  };
}

export const STAGE: Action<StatusRow> = {
  ...STAGE_KEY,
  title: 'Stage the file',
  async run(rows, picker) {
    const unstaged = rows.filter(({ file }) => file.unstaged);
    await updateIndexes(unstaged, picker, stageFiles);
    picker.say(unstaged.length > 0 ? `Staged ${formatCount(unstaged.length, 'file')}.` : 'Nothing to stage.');
  },
};

export const UNSTAGE: Action<StatusRow> = {
  ...UNSTAGE_KEY,
  title: 'Unstage the file',
  async run(rows, picker) {
    const staged = rows.filter(({ file }) => file.staged);
    await updateIndexes(staged, picker, unstageFiles);
    picker.say(staged.length > 0 ? `Unstaged ${formatCount(staged.length, 'file')}.` : 'Nothing to unstage.');
  },
};

/** Returns a circle that fills as more of the file is staged, or a warning sign for a conflict. */
export function getStatusIcon({ kind, staged, unstaged }: { kind: string; staged: boolean; unstaged: boolean }): {
  icon: string;
  color?: string;
} {
  if (kind === 'conflicted') return { icon: 'warning', color: 'problemsWarningIcon.foreground' };
  if (!staged) return { icon: 'circle-large-outline' };
  return { icon: unstaged ? 'color-mode' : 'pass-filled', color: 'charts.green' };
}

/** Stages or unstages the files of the rows, with one call for each repository. */
function updateIndexes(rows: StatusRow[], picker: Picker, updateIndex: typeof stageFiles): Promise<void> {
  return changeEachAndRefresh(new Set(rows.map(({ repository }) => repository)), picker, (repository) => {
    const files = rows.filter((row) => row.repository === repository).map(({ file }) => file);
    return updateIndex(repository, files);
  });
}
