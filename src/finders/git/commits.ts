import type { Request } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { history } from '../../engines/git/history';
import { newestFirst } from '../../engines/git/merge-newest-first';
import { repositoriesFor } from './common';
import { type CommitRow, HISTORY_NEEDS, HistoryFinder, rowsOf } from './history-finder';

@Finder({
  id: 'commits',
  title: 'Commits',
  needs: HISTORY_NEEDS,
  placeholder: 'Find a commit by subject, hash, author or tag',
  empty: 'There are no commits yet.',
  keepOrder: true,
})
export class CommitFinder extends HistoryFinder {
  protected async *commits(request: Request): AsyncIterable<CommitRow[]> {
    const repositories = await repositoriesFor(this.context, request);
    const histories = repositories.map((repository) => rowsOf(repository, history(repository, request.signal)));
    yield* newestFirst(histories, ({ commit }) => commit.time);
  }
}
