import * as vscode from 'vscode';
import { getTabUri } from '../../base/workspace/editors';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Request } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { toWorkingFileUri } from '../../engines/git/diff-editor';
import { streamFileHistory } from '../../engines/git/history';
import { type CommitRow, HistoryFinder, toCommitRows } from './history-finder';

@Finder({
  id: 'fileCommits',
  title: 'File Commits',
  placeholder: 'Find a commit that changed this file',
  empty: 'This file has no commits yet.',
  keepOrder: true,
})
export class FileCommitFinder extends HistoryFinder {
  private readonly file = toWorkingFileUri(this.context.editor?.document.uri ?? getActiveTabUri());
  readonly title = this.file && `Commits of ${toDisplayPath(this.file)}`;

  protected async *streamRows(request: Request): AsyncIterable<CommitRow[]> {
    const { repository, path } = await this.follower.followFile(this.file, request);
    yield* toCommitRows(repository, streamFileHistory(repository, path, request.signal));
  }
}

/** Returns the file of the active tab, because an image or a notebook has a history but no text editor. */
function getActiveTabUri(): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  return tab && getTabUri(tab);
}
