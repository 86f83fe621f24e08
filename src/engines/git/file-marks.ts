// The marks come from what VS Code's own git extension already knows, so they cost no run of git.
import * as vscode from 'vscode';
import type { FileMark, GitMark } from '../../../shared/file-marks';
import { listUnsavedFiles } from '../../base/workspace/editors';
import { toDisplayPath } from '../../base/workspace/roots';

/** After an event, the marks are read this much later, so that a burst of events is read once. */
const SETTLE_MS = 100;

/** The part of the git extension's API, version 1, that is used here. */
interface GitApi {
  repositories: { state: RepositoryState }[];
  onDidOpenRepository: vscode.Event<unknown>;
  onDidCloseRepository: vscode.Event<unknown>;
}

type Changes = { uri: vscode.Uri; status: number }[];
type RepositoryState = Record<'indexChanges' | 'workingTreeChanges' | 'untrackedChanges' | 'mergeChanges', Changes> & {
  onDidChange: vscode.Event<unknown>;
};
type GitExtension = vscode.Extension<{ enabled: boolean; getAPI(version: 1): GitApi }>;

/** The marks for the values of the API's `Status`. A deleted or ignored file has none. */
const MARK_BY_STATUS: Record<number, GitMark | undefined> = {
  0: 'modified',
  1: 'added',
  3: 'renamed',
  4: 'added',
  5: 'modified',
  7: 'untracked',
  9: 'added',
  10: 'renamed',
  11: 'modified',
};

/** Yields the marks of all changed and unsaved files, and again each time that they differ, until the signal aborts. */
export async function* followFileMarks(signal: AbortSignal): AsyncGenerator<FileMark[]> {
  let last = '[]';
  while (!signal.aborted) {
    const extension: GitExtension | undefined = vscode.extensions.getExtension('vscode.git');
    const git = extension?.isActive && extension.exports.enabled ? extension.exports.getAPI(1) : undefined;
    // The wait starts before the marks are read, so that no change is missed while the caller is busy.
    const changed = waitForChange(git, extension?.isActive === false ? extension.activate() : undefined, signal);
    const marks = readFileMarks(git);
    const json = JSON.stringify(marks);
    if (json !== last) yield marks;
    last = json;
    await changed;
  }
}

function readFileMarks(git: GitApi | undefined): FileMark[] {
  const marks = new Map<string, FileMark>();
  const addMark = (uri: vscode.Uri, mark: Omit<FileMark, 'path'>): void => {
    const path = toDisplayPath(uri);
    marks.set(path, { ...marks.get(path), ...mark, path });
  };
  for (const { state } of git?.repositories ?? []) {
    // What is staged comes later and so wins: a new file that is edited after staging is still new.
    for (const { uri, status } of [...state.untrackedChanges, ...state.workingTreeChanges, ...state.indexChanges])
      if (MARK_BY_STATUS[status]) addMark(uri, { git: MARK_BY_STATUS[status] });
    for (const { uri } of state.mergeChanges) addMark(uri, { git: 'conflicted' });
  }
  for (const uri of listUnsavedFiles()) addMark(uri, { isUnsaved: true });
  return [...marks.values()];
}

function waitForChange(
  git: GitApi | undefined,
  activation: Thenable<unknown> | undefined,
  signal: AbortSignal,
): Promise<void> {
  const events: vscode.Event<unknown>[] = [
    vscode.window.tabGroups.onDidChangeTabs,
    vscode.workspace.onDidSaveTextDocument,
    ...(git ? [git.onDidOpenRepository, git.onDidCloseRepository] : []),
    ...(git?.repositories.map(({ state }) => state.onDidChange) ?? []),
  ];
  return new Promise((resolve) => {
    const finish = (): void => {
      for (const listener of listeners) listener.dispose();
      signal.removeEventListener('abort', finish);
      setTimeout(resolve, SETTLE_MS);
    };
    const listeners = events.map((event) => event(finish));
    signal.addEventListener('abort', finish);
    activation?.then(finish, () => {});
  });
}
