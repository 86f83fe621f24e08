import { getErrorCode, getErrorMessage } from '../../../../shared/errors';
import { parseCellPath, stripCellName } from '../../../base/text/cell-path';

type SkipReason =
  'changed' | 'read-only' | 'binary' | 'too large' | 'missing' | 'encoding' | 'duplicate' | 'unsaved' | 'failed';

/** A skip names a file that was not changed, and says why. */
export interface Skip {
  path: string;
  reason: SkipReason;
  /** The message is shown to the user after the path, as in "is read-only". */
  message: string;
}

/** This error skips one file, and the replace goes on with the others. */
export class SkipError extends Error {
  constructor(
    readonly reason: SkipReason,
    message: string,
  ) {
    super(message);
  }
}

export function skipForError(fileOrCell: string, error: unknown): Skip {
  const path = stripCellName(fileOrCell);
  if (error instanceof SkipError) return { path, reason: error.reason, message: error.message };
  if (getErrorCode(error) === 'ENOENT') return { path, reason: 'missing', message: 'no longer exists' };
  if (getErrorCode(error) === 'EBUSY') return { path, reason: 'failed', message: 'is in use by another program' };
  return { path, reason: 'failed', message: `failed: ${getErrorMessage(error)}` };
}

export function skipAsChanged(path: string, event: 'search' | 'replace'): Skip {
  const cell = parseCellPath(path);
  const where = cell ? ` in cell ${cell.index + 1}` : '';
  return { path: stripCellName(path), reason: 'changed', message: `has changed${where} since the ${event}` };
}
