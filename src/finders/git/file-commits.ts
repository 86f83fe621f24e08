import * as vscode from 'vscode';
import { getTabUri } from '../../base/workspace/editors';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Request } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { fileBehind } from '../../engines/git/diff-editor';
import { fileHistory } from '../../engines/git/history';
import { repositoryOf } from '../../engines/git/workspace-repositories';
import { rethrowUnavailableAsEmpty } from '../common/git-unavailable';
import { type CommitRow, HISTORY_NEEDS, HistoryFinder, rowsOf } from './history-finder';

@Finder({
  id: 'fileCommits',
  title: 'File Commits',
  needs: HISTORY_NEEDS,
  placeholder: 'Find a commit that changed this file',
  empty: 'This file has no commits yet.',
  keepOrder: true,
})
export class FileCommitFinder extends HistoryFinder {
  private readonly file = fileBehind(this.context.editor?.document.uri ?? fileOfActiveTab());
  readonly title = this.file && `Commits of ${toDisplayPath(this.file)}`;

  protected async *commits({ signal }: Request): AsyncIterable<CommitRow[]> {
    const { repository, path } = await repositoryOf(this.file, signal).catch(rethrowUnavailableAsEmpty);
    yield* rowsOf(repository, fileHistory(repository, path, signal));
  }
}

/** An image or a notebook has a history too, but no text editor. */
function fileOfActiveTab(): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  return tab && getTabUri(tab);
}
