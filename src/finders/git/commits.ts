import { Empty, type Request } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { streamHistory } from '../../engines/git/history';
import { mergeNewestFirst } from '../../engines/git/merge-newest-first';
import { type CommitRow, HistoryFinder, toCommitRows } from './history-finder';

@Finder({
  id: 'commits',
  title: 'Commits',
  placeholder: 'Find a commit by subject, hash, author or tag',
  empty: 'There are no commits yet.',
  keepOrder: true,
  toggles: [
    {
      id: 'changes',
      title: 'Search the text that commits added or removed',
      keys: ['alt+t'],
      icon: 'diff',
      livePlaceholder: 'Type text to find the commits that added or removed it',
    },
  ],
})
export class CommitFinder extends HistoryFinder {
  protected async *streamRows(request: Request): AsyncIterable<CommitRow[]> {
    const { repositories } = await this.follower.followAll(request);
    // The query is empty unless the toggle is on.
    const { query, signal } = request;
    const histories = repositories.map((repository) =>
      toCommitRows(repository, streamHistory(repository, signal, query)),
    );
    let isEmpty = true;
    for await (const rows of mergeNewestFirst(histories, ({ commit }) => commit.time)) {
      isEmpty = false;
      yield rows;
    }
    if (isEmpty && query !== '') throw new Empty('No commit added or removed this text.');
  }
}
