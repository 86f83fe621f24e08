import { getErrorMessage } from '../../../shared/errors';
import { parseCellPath } from '../../base/text/cell-path';
import type { Edit } from './edits/edit';
import { changedSince, type Skip } from './files/skip';
import type { Rule } from './matching/rule';
import type { Plan } from './plan';
import { editDocuments, type Outcome, type RunOptions } from './run';
import { isUnderUnsavedWork, unsavedElsewhere } from './unsaved-changes';
import type { Worker } from './worker/jobs';
import { changeId, type FilePlan, pathOfChange } from './worker/plan-files';
import { BATCH_FILES } from './worker/time-slice';
import { MAX_FLUSHED_FILES, type Write, type WriteRequest } from './worker/write-files';

export interface ApplyOptions extends RunOptions {
  /** The ids of the changes to make. Without it, every change is made, and the plan must be complete. */
  only?: Iterable<string>;
}

export interface Applied extends Outcome {
  changes: number;
  /** What `undo` takes to undo this very replace. Absent if nothing changed. */
  undoId?: string;
}

export async function apply(
  worker: Worker,
  journals: { folder: string; window: string },
  plan: Plan,
  options: ApplyOptions,
): Promise<Applied> {
  const { only, editors, signal, onProgress } = options;
  if (!only && !plan.complete) throw new Error('The search has not finished, so not every match is known.');
  const files = (only ? chosen(plan, new Set(only)) : [...plan.files.values()]).filter(
    (file) => file.counts.changes > 0,
  );
  const outcome: Applied = { files: 0, changes: 0, skipped: only ? [] : [...plan.skipped], cancelled: false };
  const journal = await worker.thread.call('startJournal', journals);
  const flush = files.length <= MAX_FLUSHED_FILES;
  const documents: Write[] = [];
  /** The writes of cells that no editor has, by notebook. Each notebook is written once, after the other files. */
  const notebooks = new Map<string, Write[]>();
  const save = (writes: readonly (Write | Skip)[]): Promise<void> => {
    const isBlocked = isUnderUnsavedWork(editors);
    const allowed = writes.map((write) =>
      'edits' in write && isBlocked(write.path) ? unsavedElsewhere(write.path) : write,
    );
    return send(worker, { journal, flush }, allowed, documents, outcome, signal);
  };
  try {
    for (let done = 0; done < files.length; ) {
      signal?.throwIfAborted();
      const open = editors?.open();
      const batch = files
        .slice(done, done + BATCH_FILES)
        .map((file) => ({ ...file, text: open?.get(file.path)?.getText() }));
      const writes = await writesOf(worker, plan.rules, batch, signal);
      await save(setClosedCellsAside(writes, notebooks));
      done += writes.length;
      onProgress?.(done / files.length);
    }
    for (const [path, cells] of notebooks) {
      const text = editors?.open().get(path)?.getText();
      await save([await worker.thread.call('notebookWrite', { path, text, cells })]);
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

/** Moves the writes of closed cells to `notebooks`, and gives the rest. */
function setClosedCellsAside(writes: readonly (Write | Skip)[], notebooks: Map<string, Write[]>): (Write | Skip)[] {
  const rest: (Write | Skip)[] = [];
  for (const write of writes) {
    const cell = parseCellPath(write.path);
    if (!cell || 'reason' in write || write.text !== undefined) rest.push(write);
    else notebooks.set(cell.notebook, [...(notebooks.get(cell.notebook) ?? []), write]);
  }
  return rest;
}

function chosen(plan: Plan, ids: ReadonlySet<string>): FilePlan[] {
  return [...new Set([...ids].map(pathOfChange))].flatMap((path) => {
    const file = plan.files.get(path);
    const edits = file?.edits?.filter((edit) => ids.has(changeId(path, edit)));
    return file && edits?.length ? [{ ...file, edits }] : [];
  });
}

/** The writes for at least the first of these files. Edits that the plan did not keep are worked out again. */
async function writesOf(
  { thread, timeout }: Worker,
  rules: readonly Rule[],
  files: readonly FilePlan[],
  signal: AbortSignal | undefined,
): Promise<(Write | Skip)[]> {
  const sources = files
    .filter(({ edits }) => !edits)
    .map(({ path, relative, encoding, text }) => ({ path, relative, encoding, text }));
  const request = { rules, sources, room: { rows: 0, bytes: Number.POSITIVE_INFINITY } };
  const answers = sources.length > 0 ? await thread.call('planFiles', request, { signal, timeout }) : [];
  const writes: (Write | Skip)[] = [];
  for (const file of files) {
    if (!file.edits && answers.length === 0) break;
    const { path, encoding, text, digest } = file;
    const answer = file.edits ? file : (answers.shift() ?? changedSince(path, 'search'));
    writes.push('reason' in answer ? answer : { path, encoding, text, digest, edits: answer.edits ?? [] });
  }
  return writes;
}

/** Saves the closed files, and puts the open ones in `documents` once they are in the journal. */
async function send(
  { thread }: Worker,
  request: Omit<WriteRequest, 'writes'>,
  batch: readonly (Write | Skip)[],
  documents: Write[],
  outcome: Applied,
  signal: AbortSignal | undefined,
): Promise<void> {
  outcome.skipped.push(...batch.filter((item) => 'reason' in item));
  const writes = batch.filter((item) => 'edits' in item);
  while (writes.length > 0) {
    // The call gets no signal: ending the worker in the middle of a write would leave a temporary file.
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

async function applyToDocuments(documents: readonly Write[], { editors }: RunOptions, outcome: Applied): Promise<void> {
  const open = editors?.open();
  const edits = new Map<string, readonly Edit[]>();
  for (const document of documents) {
    if (open?.get(document.path)?.getText() === document.text) edits.set(document.path, document.edits);
    else outcome.skipped.push(changedSince(document.path, 'search'));
  }
  if (await editDocuments(edits, editors, outcome)) {
    for (const { length } of edits.values()) outcome.changes += length;
  }
}
