import type { Edit } from './edits/edit';
import { skipAsChanged } from './files/skip';
import { editDocuments, type Outcome, type RunOptions } from './run';
import { listUnsavedPaths } from './unsaved-changes';
import type { ReplaceWorker } from './worker/jobs';
import { computeUndoEdits, type DocumentEntry } from './worker/restore-files';

/** Undoes one replace. Returns undefined if its journal is gone. */
export async function undoFromJournal(
  { thread }: ReplaceWorker,
  replace: { folder: string; id: string },
  options: RunOptions,
): Promise<Outcome | undefined> {
  const { editors, signal, onProgress } = options;
  const journal = await thread.call('openJournal', replace);
  if (!journal) return undefined;
  const outcome: Outcome = { files: 0, skipped: [], cancelled: false };
  const documents: DocumentEntry[] = [];
  const restoredPaths = new Set<string>();
  for (let at = journal.start; at < journal.end; ) {
    if (signal?.aborted) return { ...outcome, cancelled: true };
    const open = new Map([...(editors?.open() ?? [])].map(([path, { isDirty }]) => [path, isDirty]));
    for (const path of listUnsavedPaths(editors)) open.set(path, true);
    const { restored, skipped, next, ...found } = await thread.call('restoreFiles', { journal, at, open });
    for (const path of restored) restoredPaths.add(path);
    outcome.files = restoredPaths.size;
    outcome.skipped.push(...skipped);
    documents.push(...found.documents);
    if (next === undefined) {
      outcome.failure = 'The undo journal is cut short or damaged. Only the files before that point were restored.';
    }
    at = next ?? journal.end;
    onProgress?.(at / journal.end);
  }
  await undoDocuments(documents, options, outcome);
  // The journal is kept while any file is not restored, so that the undo can be tried again.
  if (outcome.skipped.length === 0 && !outcome.failure) await thread.call('removeJournal', journal);
  return outcome;
}

async function undoDocuments(
  entries: readonly DocumentEntry[],
  { editors }: RunOptions,
  outcome: Outcome,
): Promise<void> {
  const open = editors?.open();
  const edits = new Map<string, readonly Edit[]>();
  for (const entry of entries) {
    const document = open?.get(entry.path);
    const undoEdits = document && computeUndoEdits(document.getText(), entry);
    if (!undoEdits) outcome.skipped.push(skipAsChanged(entry.path, 'replace'));
    else if (undoEdits.length > 0) edits.set(entry.path, undoEdits);
  }
  await editDocuments(edits, editors, outcome);
}
