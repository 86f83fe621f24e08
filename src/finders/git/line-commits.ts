import type * as vscode from 'vscode';
import { toDisplayPath } from '../../base/workspace/roots';
import { Empty, type Request } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { toWorkingFileUri } from '../../engines/git/diff-editor';
import { findLinesInHead, streamLineHistory } from '../../engines/git/line-history';
import type { LineRange } from '../../engines/git/line-map';
import { type CommitRow, HistoryFinder, toCommitRows } from './history-finder';

@Finder({
  id: 'lineCommits',
  title: 'Line Commits',
  placeholder: 'Find a commit that changed these lines',
  empty: 'These lines have no commits yet.',
  keepOrder: true,
})
export class LineCommitFinder extends HistoryFinder {
  private readonly document = this.context.editor?.document;
  private readonly file = toWorkingFileUri(this.document?.uri);
  /** The text is taken together with the selections, because the file may change while the picker is open. */
  private readonly text = this.document?.getText() ?? '';
  private readonly ranges = this.context.editor?.selections.map(toLineRange).sort((a, b) => a.start - b.start) ?? [];
  readonly title = this.file && `Commits of ${toDisplayPath(this.file)}:${this.ranges.map(formatRange).join(', ')}`;

  protected async *streamRows(request: Request): AsyncIterable<CommitRow[]> {
    const { signal } = request;
    const { text, ranges } = this;
    const { repository, path } = await this.follower.followFile(this.file, request);
    const encoding = this.document?.encoding ?? 'utf8';
    const lines = await findLinesInHead(repository, { path, text, encoding, ranges }, signal);
    const isOneLine = ranges.reduce((count, { start, end }) => count + end - start, 0) === 1;
    if (!lines) throw new Empty(`${isOneLine ? 'This line is' : 'These lines are'} not committed yet.`);
    yield* toCommitRows(repository, streamLineHistory(repository, lines, signal));
  }
}

/** A selection of whole lines ends at the start of the next line, which is not part of it. */
function toLineRange({ start, end }: vscode.Selection): LineRange {
  return { start: start.line, end: end.character === 0 && end.line > start.line ? end.line : end.line + 1 };
}

function formatRange({ start, end }: LineRange): string {
  return end - start === 1 ? String(end) : `${start + 1}-${end}`;
}
