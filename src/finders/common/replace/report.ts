import * as vscode from 'vscode';
import { formatCount } from '../../../../shared/format';
import { toDisplayPath } from '../../../base/workspace/roots';
import type { Skip } from '../../../engines/replace/files/skip';
import type { Outcome } from '../../../engines/replace/run';
import { getSearchFileUri } from '../../../engines/search/search-file-uris';

/** Skipped files that a message names. The log has them all. */
const NAMED = 3;

/** "Skipped 2 files: a.txt is read-only; b.txt has changed since the search." */
export function describeSkips(skipped: readonly Skip[]): string {
  if (skipped.length === 0) return '';
  // A pattern that ripgrep cannot narrow meets every image in the workspace, and those are the least news.
  const named = skipped
    .toSorted((a, b) => Number(a.reason === 'binary') - Number(b.reason === 'binary'))
    .slice(0, NAMED);
  return `Skipped ${formatCount(skipped.length, 'file')}: ${named.map(describe).join('; ')}${skipped.length > NAMED ? '; …' : '.'}`;
}

/** Tells what a replace or an undo did, and lists what it left alone. Its Undo button is for this replace alone. */
export function report(
  done: string,
  { skipped, cancelled, failure, undoId }: Outcome & { undoId?: string },
  log: vscode.LogOutputChannel,
): void {
  const text = [failure, cancelled && 'Cancelled.', done, describeSkips(skipped)].filter(Boolean).join(' ');
  log.info([done, ...skipped.map(describe)].join('\n  '));
  const { showErrorMessage, showWarningMessage, showInformationMessage } = vscode.window;
  const show = failure
    ? showErrorMessage
    : cancelled || skipped.length > 0
      ? showWarningMessage
      : showInformationMessage;
  void show(text, ...(undoId ? ['Undo'] : []), ...(skipped.length > NAMED ? ['List All'] : [])).then((choice) => {
    if (choice === 'Undo') void vscode.commands.executeCommand('code-telescope.replace.undo', { undoId });
    if (choice === 'List All') log.show();
  });
}

function describe(skip: Skip): string {
  return `${toDisplayPath(getSearchFileUri(skip))} ${skip.message}`;
}
