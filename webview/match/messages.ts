// The messages between the page and the matcher worker.
import type { ExtraRowSet, RowBatch, RowSnapshot } from '../../shared/protocol';
import type { Row, Span } from '../../shared/row';

/** The part of the ranked matches that the page wants to show. */
export interface WindowRequest {
  /** This number counts up, so that the page knows which request a window answers. */
  serial: number;
  filter: string;
  /** The worker sends the rows from the rank `from` up to, but not including, the rank `to`. */
  from: number;
  to: number;
  /** The current row is the one with the id `anchor` if that row matches, and otherwise the one ranked `cursor`. */
  cursor: number;
  anchor?: string;
}

/** A row, with the spans of its text that match the filter. */
export interface Match {
  row: Row;
  matched: Span[];
}

/**
 * What the page needs to lay out rows that are places, without having the rows. It describes the matches from the best
 * one on, at least as far as the window and the current row. All its lists of ranks are in ascending order.
 */
export interface PlaceOutline {
  /** Each run of consecutive rows in one file holds the ranks from its start up to, but not including, its end. */
  runStarts: Int32Array;
  runEnds: Int32Array;
  /** The ranks of the replace rows whose new text is long, and the number of columns that each new text takes. */
  wideRanks: Int32Array;
  wideColumns: Int32Array;
  /** The highest line number of any row, whether it matches or not. */
  highestLine: number;
}

/** A stretch of the ranked matches, in answer to a `WindowRequest`. */
export interface MatchWindow {
  serial: number;
  filter: string;
  /** The load that the rows are from. Each search or refresh of the rows is a new load. */
  loadId: number;
  /** Whether all the rows of that load have arrived. */
  done: boolean;
  /** The filter whose extra rows have all arrived, if there is one. */
  extraRowsFilter?: string;
  /** The number of rows, whether they match or not. */
  total: number;
  /** The number of rows that match. */
  count: number;
  /** The rank of the first of `matches`. */
  from: number;
  matches: Match[];
  /** The current row, which may be outside the window. It is scattered if it matches by loose letters only. */
  current?: Match & { rank: number; isScattered: boolean };
  /** The outline is absent if no row has a place. */
  places?: PlaceOutline;
}

export type ToMatcher =
  | ({ type: 'rows'; loadId: number; keepOrder: boolean } & RowBatch)
  | ({ type: 'snapshot'; loadId: number } & RowSnapshot)
  | ({ type: 'extraRows' } & ExtraRowSet)
  | { type: 'bestPaths'; paths: string[] }
  | { type: 'pathList'; id: string; bytes: Uint8Array | undefined }
  | { type: 'requestWindow'; request: WindowRequest }
  /** Asks for the ids of all the matches, or with `path` of those that are places in that file. */
  | { type: 'ids'; path?: string };

export type FromMatcher =
  | { type: 'window'; window: MatchWindow }
  | { type: 'taken' }
  | { type: 'needPathList'; id: string }
  | { type: 'pathListsTaken'; ids: string[] }
  | { type: 'ids'; ids: string[] };
