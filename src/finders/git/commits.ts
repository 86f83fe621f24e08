import type { Request } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { streamHistory } from '../../engines/git/history';
import { mergeNewestFirst } from '../../engines/git/merge-newest-first';
import { type CommitRow, HISTORY_NEEDS, HistoryFinder, toCommitRows } from './history-finder';
import { findRepositoriesForPicker } from './rows';

@Finder({
  id: 'commits',
  title: 'Commits',
  needs: HISTORY_NEEDS,
  placeholder: 'Find a commit by subject, hash, author or tag',
  empty: 'There are no commits yet.',
  keepOrder: true,
})
export class CommitFinder extends HistoryFinder {
  protected async *streamRows(request: Request): AsyncIterable<CommitRow[]> {
    const repositories = await findRepositoriesForPicker(this.context, request);
    const histories = repositories.map((repository) =>
      toCommitRows(repository, streamHistory(repository, request.signal)),
    );
    yield* mergeNewestFirst(histories, ({ commit }) => commit.time);
  }
}
