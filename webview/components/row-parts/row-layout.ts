import { createContext } from 'preact';
import type { FileMark } from '../../../shared/file-marks';
import type { Match } from '../../match/messages';

/** What a row needs to know of the list around it. */
export interface RowLayout {
  /** The width of the list, in characters of the editor's font. */
  width: number;
  /** The rows in view. */
  matches: readonly Match[];
  isFiltered: boolean;
  /** The width in pixels that each column would like: those of the text, then the detail's and the badge's. */
  columnWidths: readonly number[];
  fileMarks: ReadonlyMap<string, FileMark>;
}

export const RowLayoutContext = createContext<RowLayout>({
  width: Number.POSITIVE_INFINITY,
  matches: [],
  isFiltered: false,
  columnWidths: [],
  fileMarks: new Map(),
});
