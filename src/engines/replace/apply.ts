import { getErrorMessage } from '../../../shared/errors';
import { parseCellPath } from '../../base/text/cell-path';
import type { Edit } from './edits/edit';
import { type Skip, skipAsChanged } from './files/skip';
import type { Rule } from './matching/rule';
import type { Plan } from './plan';
import { editDocuments, type Outcome, type RunOptions } from './run';
import { createUnsavedConflictTest, skipAsUnsaved } from './unsaved-changes';
import type { ReplaceWorker } from './worker/jobs';
import { type FilePlan, getChangePath, toChangeId } from './worker/plan-files';
import { BATCH_FILES } from './worker/time-slice';
import { MAX_FLUSHED_FILES, type Write, type WriteRequest } from './worker/write-files';

export interface ApplyOptions extends RunOptions {
  /** The ids of the changes to make. If this is absent, every change is made, and the plan must be complete. */
  only?: Iterable<string>;
}

export interface ApplyOutcome extends Outcome {
  changes: number;
  /** The id that `Replacer.undo` takes to undo this replace. It is absent if nothing changed. */
  undoId?: string;
}

/** Makes the changes of a plan. Each file is recorded in a new undo journal before it is touched. */
export async function applyPlan(
  worker: ReplaceWorker,
  journals: { folder: string; window: string },
  plan: Plan,
  options: ApplyOptions,
): Promise<ApplyOutcome> {
  const { only, editors, signal, onProgress } = options;
  if (!only && !plan.complete) throw new Error('The search has not finished, so not every match is known.');
  const files = (only ? selectChanges(plan, new Set(only)) : [...plan.files.values()]).filter(
    (file) => file.counts.changes > 0,
  );
  const outcome: ApplyOutcome = { files: 0, changes: 0, skipped: only ? [] : [...plan.skipped], cancelled: false };
  const journal = await worker.thread.call('startJournal', journals);
  const flush = files.length <= MAX_FLUSHED_FILES;
  const documents: Write[] = [];
  /** The writes of cells that no editor has open, by notebook. Each notebook is written once, after the other files. */
  const notebooks = new Map<string, Write[]>();
  const writeUnlessUnsaved = (writes: readonly (Write | Skip)[]): Promise<void> => {
    const isBlocked = createUnsavedConflictTest(editors);
    const allowed = writes.map((write) =>
      'edits' in write && isBlocked(write.path) ? skipAsUnsaved(write.path) : write,
    );
    return sendWrites(worker, { journal, flush }, allowed, documents, outcome, signal);
  };
  try {
    for (let done = 0; done < files.length; ) {
      signal?.throwIfAborted();
      const open = editors?.open();
      const batch = files
        .slice(done, done + BATCH_FILES)
        .map((file) => ({ ...file, text: open?.get(file.path)?.getText() }));
      const writes = await prepareWrites(worker, plan.rules, batch, signal);
      await writeUnlessUnsaved(setClosedCellsAside(writes, notebooks));
      done += writes.length;
      onProgress?.(done / files.length);
    }
    for (const [path, cells] of notebooks) {
      const text = editors?.open().get(path)?.getText();
      await writeUnlessUnsaved([await worker.thread.call('mergeCellWrites', { path, text, cells })]);
    }
    await applyToDocuments(documents, options, outcome);
  } catch (error) {
    if (signal?.aborted) outcome.cancelled = true;
    else outcome.failure = getErrorMessage(error);
  }
  // After a failure the worker may have written files that it never reported.
  const keep = outcome.files > 0 || outcome.failure !== undefined;
  outcome.undoId = await worker.thread.call('finishJournal', { journal, keep });
  return outcome;
}

/** Moves the writes of closed cells to `notebooks`, and returns the other writes. */
function setClosedCellsAside(writes: readonly (Write | Skip)[], notebooks: Map<string, Write[]>): (Write | Skip)[] {
  const rest: (Write | Skip)[] = [];
  for (const write of writes) {
    const cell = parseCellPath(write.path);
    if (!cell || 'reason' in write || write.text !== undefined) rest.push(write);
    else notebooks.set(cell.notebook, [...(notebooks.get(cell.notebook) ?? []), write]);
  }
  return rest;
}

/** Returns the files that have a change with one of these ids, each with only the edits of those changes. */
function selectChanges(plan: Plan, ids: ReadonlySet<string>): FilePlan[] {
  return [...new Set([...ids].map(getChangePath))].flatMap((path) => {
    const file = plan.files.get(path);
    const edits = file?.edits?.filter((edit) => ids.has(toChangeId(path, edit)));
    return file && edits?.length ? [{ ...file, edits }] : [];
  });
}

/**
 * Returns the writes for as many leading files as the worker had time for, and for at least one. Edits that the plan
 * did not keep are computed again.
 */
async function prepareWrites(
  { thread, timeout }: ReplaceWorker,
  rules: readonly Rule[],
  files: readonly FilePlan[],
  signal: AbortSignal | undefined,
): Promise<(Write | Skip)[]> {
  const sources = files
    .filter(({ edits }) => !edits)
    .map(({ path, relative, encoding, text }) => ({ path, relative, encoding, text }));
  const request = { rules, sources, budget: { rows: 0, bytes: Number.POSITIVE_INFINITY } };
  const results = sources.length > 0 ? await thread.call('planFiles', request, { signal, timeout }) : [];
  const writes: (Write | Skip)[] = [];
  for (const file of files) {
    if (!file.edits && results.length === 0) break;
    const { path, encoding, text, digest } = file;
    const result = file.edits ? file : (results.shift() ?? skipAsChanged(path, 'search'));
    writes.push('reason' in result ? result : { path, encoding, text, digest, edits: result.edits ?? [] });
  }
  return writes;
}

/** Saves the closed files, and adds the open ones to `documents` once they are in the journal. */
async function sendWrites(
  { thread }: ReplaceWorker,
  request: Omit<WriteRequest, 'writes'>,
  batch: readonly (Write | Skip)[],
  documents: Write[],
  outcome: ApplyOutcome,
  signal: AbortSignal | undefined,
): Promise<void> {
  outcome.skipped.push(...batch.filter((item) => 'reason' in item));
  const writes = batch.filter((item) => 'edits' in item);
  while (writes.length > 0) {
    // The call gets no signal, because ending the worker in the middle of a write would leave a temporary file.
    signal?.throwIfAborted();
    const skips = await thread.call('writeFiles', { ...request, writes });
    for (const [at, write] of writes.splice(0, skips.length).entries()) {
      const skip = skips[at];
      if (skip) outcome.skipped.push(skip);
      else if (write.text !== undefined) documents.push(write);
      else {
        outcome.files++;
        outcome.changes += write.edits.length;
      }
    }
  }
}

async function applyToDocuments(
  documents: readonly Write[],
  { editors }: RunOptions,
  outcome: ApplyOutcome,
): Promise<void> {
  const open = editors?.open();
  const edits = new Map<string, readonly Edit[]>();
  for (const document of documents) {
    if (open?.get(document.path)?.getText() === document.text) edits.set(document.path, document.edits);
    else outcome.skipped.push(skipAsChanged(document.path, 'search'));
  }
  if (await editDocuments(edits, editors, outcome)) {
    for (const { length } of edits.values()) outcome.changes += length;
  }
}
