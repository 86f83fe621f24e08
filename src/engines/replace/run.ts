import { stripCellName } from '../../base/text/cell-path';
import type { Edit } from './edits/edit';
import type { Skip } from './files/skip';

/** The open documents, among them the cells of open notebooks. They are edited in their editors, never on disk. */
export interface Editors {
  /** Those that are open now, by path. A `vscode.TextDocument` fits. */
  open(): ReadonlyMap<string, { getText(): string; readonly isDirty: boolean }>;
  /** The files with unsaved changes, also in editors whose text is out of reach. Nothing is written under those. */
  unsaved?(): Iterable<string>;
  /** Makes all these edits as one undo step, and says whether it did. The texts were checked just before the call. */
  edit(edits: ReadonlyMap<string, readonly Edit[]>): PromiseLike<boolean>;
}

export interface RunOptions {
  editors?: Editors;
  /** Stops between two files. The run then ends as usual, with `cancelled` set. */
  signal?: AbortSignal;
  /** The part of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** What an apply or an undo did. */
export interface Outcome {
  /** Files and documents that were changed. */
  files: number;
  skipped: Skip[];
  cancelled: boolean;
  /** Why it stopped short, for the user. What was done before is counted and stands. */
  failure?: string;
}

/** Hands edits to the editors, and counts them in the outcome. Says whether they were made. */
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
