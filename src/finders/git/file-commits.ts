import * as vscode from 'vscode';
import { getTabUri } from '../../base/workspace/editors';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Request } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { toWorkingFileUri } from '../../engines/git/diff-editor';
import { streamFileHistory } from '../../engines/git/history';
import { findRepositoryOfFile } from '../../engines/git/workspace-repositories';
import { rethrowUnavailableAsEmpty } from '../common/git-unavailable';
import { type CommitRow, HISTORY_NEEDS, HistoryFinder, toCommitRows } from './history-finder';

@Finder({
  id: 'fileCommits',
  title: 'File Commits',
  needs: HISTORY_NEEDS,
  placeholder: 'Find a commit that changed this file',
  empty: 'This file has no commits yet.',
  keepOrder: true,
})
export class FileCommitFinder extends HistoryFinder {
  private readonly file = toWorkingFileUri(this.context.editor?.document.uri ?? getActiveTabUri());
  readonly title = this.file && `Commits of ${toDisplayPath(this.file)}`;

  protected async *streamRows({ signal }: Request): AsyncIterable<CommitRow[]> {
    const { repository, path } = await findRepositoryOfFile(this.file, signal).catch(rethrowUnavailableAsEmpty);
    yield* toCommitRows(repository, streamFileHistory(repository, path, signal));
  }
}

/** Returns the file of the active tab, because an image or a notebook has a history but no text editor. */
function getActiveTabUri(): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  return tab && getTabUri(tab);
}
