import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { withProgress } from '../../base/ui/progress';
import { toDisplayPath } from '../../base/workspace/roots';
import type { PastReplace } from '../../engines/replace/journal/journal-folder';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { editors } from '../common/replace/editors';
import { reportOutcome } from '../common/replace/report';
import type { ReplaceServices } from './services';

/** The list of earlier replaces names at most this many files of each. */
const MAX_NAMED_FILES = 3;

/** Undoes the replace with this id, or else the last one. `onChanged` is called when files may have changed. */
export async function undoReplace(
  undoId: string | undefined,
  { replacer, files, log }: Pick<ReplaceServices, 'replacer' | 'files' | 'log'>,
  onChanged: () => void,
): Promise<void> {
  const outcome = await withProgress('Undoing the replace', (signal, onProgress) =>
    replacer.undo({ undoId, editors, signal, onProgress }),
  );
  if (!outcome) {
    const message =
      undoId === undefined
        ? 'There is no replace to undo.'
        : 'That replace has been undone already, or is too old to undo.';
    void offerOtherReplaces(message, await replacer.listPastReplaces());
    return;
  }
  files.recordEdit();
  onChanged();
  const hasChangedFiles = outcome.skipped.some(({ reason }) => reason === 'changed');
  const [latest] = undoId !== undefined && hasChangedFiles ? await replacer.listPastReplaces() : [];
  const advice = latest && latest.id !== undoId ? ' If a later replace changed the others, undo that one first.' : '';
  reportOutcome(`Restored ${formatCount(outcome.files, 'file')}.${advice}`, outcome, log);
}

/** An older replace, or another window's, is undone only when the user picks it. */
async function offerOtherReplaces(message: string, replaces: readonly PastReplace[]): Promise<void> {
  const buttons = replaces.length > 0 ? ['Choose an Earlier Replace'] : [];
  if (!(await vscode.window.showInformationMessage(message, ...buttons))) return;
  const items = replaces.map(({ id, time, paths }) => {
    const names = paths.slice(0, MAX_NAMED_FILES).map((path) => toDisplayPath(getSearchFileUri({ path })));
    return {
      id,
      label: new Date(time).toLocaleString(),
      description: formatCount(paths.length, 'file'),
      detail: names.join(', ') + (paths.length > MAX_NAMED_FILES ? ', …' : ''),
    };
  });
  const chosen = await vscode.window.showQuickPick(items, { placeHolder: 'The replace to undo', matchOnDetail: true });
  if (chosen) await vscode.commands.executeCommand('code-telescope.replace.undo', { undoId: chosen.id });
}
