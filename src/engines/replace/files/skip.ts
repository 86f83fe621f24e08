import { getErrorCode, getErrorMessage } from '../../../../shared/errors';
import { parseCellPath, stripCellName } from '../../../base/text/cell-path';

export type SkipReason =
  'changed' | 'read-only' | 'binary' | 'too large' | 'missing' | 'encoding' | 'duplicate' | 'unsaved' | 'failed';

/** A file that was left alone. */
export interface Skip {
  path: string;
  reason: SkipReason;
  /** For the user, to follow the path: "is read-only". */
  message: string;
}

/** Thrown to leave one file alone and go on with the others. */
export class Refusal extends Error {
  constructor(
    readonly reason: SkipReason,
    message: string,
  ) {
    super(message);
  }
}

export function skipOf(fileOrCell: string, error: unknown): Skip {
  const path = stripCellName(fileOrCell);
  if (error instanceof Refusal) return { path, reason: error.reason, message: error.message };
  if (getErrorCode(error) === 'ENOENT') return { path, reason: 'missing', message: 'no longer exists' };
  return { path, reason: 'failed', message: `failed: ${getErrorMessage(error)}` };
}

export function changedSince(path: string, event: 'search' | 'replace'): Skip {
  const cell = parseCellPath(path);
  const where = cell ? ` in cell ${cell.index + 1}` : '';
  return { path: stripCellName(path), reason: 'changed', message: `has changed${where} since the ${event}` };
}
