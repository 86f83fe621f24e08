// Holds what applying and undoing a replace have in common. Either one is called a run.
import { stripCellName } from '../../base/text/cell-path';
import type { Edit } from './edits/edit';
import type { Skip } from './files/skip';

/** The open documents, including the cells of open notebooks. They are edited in their editors, never on disk. */
export interface Editors {
  /** Returns the documents that are open now, by path. A `vscode.TextDocument` fits this type. */
  open(): ReadonlyMap<string, { getText(): string; readonly isDirty: boolean }>;
  /**
   * Returns the files with unsaved changes, including those in editors whose text an extension cannot read. Those files
   * are never written on disk.
   */
  unsaved?(): Iterable<string>;
  /**
   * Makes all these edits as one undo step, and returns whether it did. The texts were checked just before the call.
   */
  edit(edits: ReadonlyMap<string, readonly Edit[]>): PromiseLike<boolean>;
}

export interface RunOptions {
  editors?: Editors;
  /** An abort stops the run between two files. The run then returns as usual, with `cancelled` set. */
  signal?: AbortSignal;
  /** This is called with the fraction of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** An outcome says what an apply or an undo did. */
export interface Outcome {
  /** The number of files and documents that were changed. */
  files: number;
  skipped: Skip[];
  cancelled: boolean;
  /** A message for the user on why the run stopped early. The changes made before that are counted, and stay. */
  failure?: string;
}

/** Hands edits to the editors, and counts them in the outcome. Returns whether they were made. */
export async function editDocuments(
  edits: ReadonlyMap<string, readonly Edit[]>,
  editors: Editors | undefined,
  outcome: Outcome,
): Promise<boolean> {
  if (edits.size === 0) return false;
  const files = new Set([...edits.keys()].map(stripCellName));
  if (await editors?.edit(edits)) {
    outcome.files += files.size;
    return true;
  }
  for (const path of files) outcome.skipped.push({ path, reason: 'failed', message: 'was refused by its editor' });
  return false;
}
