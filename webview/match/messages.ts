import type { RowBatch, RowSnapshot } from '../../shared/protocol';
import type { Row, Span } from '../../shared/row';

/** What the page wants to see. */
export interface Ask {
  /** Counts up, so that the page knows which ask a view answers. */
  serial: number;
  filter: string;
  /** The ranks to send rows for. */
  from: number;
  to: number;
  /** The current row: the one with the id `anchor` if that is among the matches, and otherwise the one ranked `cursor`. */
  cursor: number;
  anchor?: string;
}

export interface Shown {
  row: Row;
  matched: Span[];
}

/** A window on the ranked matches. */
export interface View {
  serial: number;
  filter: string;
  /** Which load of the list the rows are from, and whether they are all there. */
  load: number;
  done: boolean;
  total: number;
  count: number;
  from: number;
  rows: Shown[];
  /** The ask's current row, wherever the window is. */
  current?: Shown & { rank: number };
}

export type ToMatcher =
  | ({ type: 'rows'; load: number; keepOrder: boolean } & RowBatch)
  | ({ type: 'snapshot'; load: number } & RowSnapshot)
  | { type: 'bestPaths'; paths: string[] }
  | { type: 'pathList'; id: string; bytes: Uint8Array | undefined }
  | { type: 'ask'; ask: Ask }
  | { type: 'ids' };

export type FromMatcher =
  | { type: 'view'; view: View }
  | { type: 'taken' }
  | { type: 'needPathList'; id: string }
  | { type: 'pathListsTaken'; ids: string[] }
  | { type: 'ids'; ids: string[] };
