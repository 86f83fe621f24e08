import * as vscode from 'vscode';
import { formatCount } from '../../../../shared/format';
import { toDisplayPath } from '../../../base/workspace/roots';
import type { Skip } from '../../../engines/replace/files/skip';
import type { Outcome } from '../../../engines/replace/run';
import { getSearchFileUri } from '../../../engines/search/search-file-uris';

/** A message names at most this many skipped files. The log lists them all. */
const MAX_NAMED_FILES = 3;

/** Returns a sentence such as "Skipped 2 files: a.txt is read-only; b.txt has changed since the search." */
export function describeSkips(skipped: readonly Skip[]): string {
  if (skipped.length === 0) return '';
  // Binary files come last, because a pattern that ripgrep cannot prefilter skips every image in the workspace.
  const named = skipped
    .toSorted((a, b) => Number(a.reason === 'binary') - Number(b.reason === 'binary'))
    .slice(0, MAX_NAMED_FILES);
  return `Skipped ${formatCount(skipped.length, 'file')}: ${named.map(describeSkip).join('; ')}${skipped.length > MAX_NAMED_FILES ? '; …' : '.'}`;
}

/**
 * Shows what a replace or an undo did, and lists the skipped files. The message's Undo button undoes only this replace.
 */
export function reportOutcome(
  done: string,
  { skipped, cancelled, failure, undoId }: Outcome & { undoId?: string },
  log: vscode.LogOutputChannel,
): void {
  const text = [failure, cancelled && 'Cancelled.', done, describeSkips(skipped)].filter(Boolean).join(' ');
  log.info([done, ...skipped.map(describeSkip)].join('\n  '));
  const { showErrorMessage, showWarningMessage, showInformationMessage } = vscode.window;
  const show = failure
    ? showErrorMessage
    : cancelled || skipped.length > 0
      ? showWarningMessage
      : showInformationMessage;
  void show(text, ...(undoId ? ['Undo'] : []), ...(skipped.length > MAX_NAMED_FILES ? ['List All'] : [])).then(
    (choice) => {
      if (choice === 'Undo') void vscode.commands.executeCommand('code-telescope.replace.undo', { undoId });
      if (choice === 'List All') log.show();
    },
  );
}

function describeSkip(skip: Skip): string {
  return `${toDisplayPath(getSearchFileUri(skip))} ${skip.message}`;
}
