import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseCellPath } from '../../base/text/cell-path';
import { parseCells } from '../../base/text/notebook';
import { decodeContent } from '../replace/files/content';
import { readFile } from '../replace/files/disk';
import { SkipError } from '../replace/files/skip';
import type { Editors } from '../replace/run';
import type { PlanSource } from '../replace/worker/plan-files';
import { startTimeSlice } from '../replace/worker/time-slice';

/** This gives what only VS Code knows about the files. */
export interface FileAccess {
  editors: Editors;
  /** Returns a file's configured encoding, and whether the settings make it read-only. */
  describe(path: string): Pick<PlanSource, 'encoding' | 'isReadOnly'>;
}

/** Reads the text that a replace would change, and says how to plan that file. Throws if it cannot be read. */
export type SourceReader = (path: string) => Promise<{ text: string; source: PlanSource }>;

/** Creates a reader for one pass over some files or cells. It lets the extension host do other work between files. */
export function createSourceReader({ editors, describe }: FileAccess): SourceReader {
  const open = editors.open();
  // The path of a cell also names its language, about which a closed and an open notebook may disagree.
  const openCells = new Map([...open.keys()].map((path) => [getCellKey(path), path]));
  let lastNotebook: { path: string; cells: ReturnType<typeof parseCells> } | undefined;
  let isSliceOver = startTimeSlice();
  const readText = (path: string, encoding?: string): string =>
    open.get(path)?.getText() ?? decodeContent(readFile(path).bytes, encoding).text;

  return async (wanted) => {
    if (isSliceOver()) {
      await nextTurn();
      isSliceOver = startTimeSlice();
    }
    const path = openCells.get(getCellKey(wanted)) ?? wanted;
    const cell = parseCellPath(path);
    const source = { path, ...describe(cell?.notebook ?? path), ...(cell && { encoding: 'utf8' }) };
    if (!cell || open.has(path)) {
      const text = readText(path, source.encoding);
      return { text, source: open.has(path) ? { ...source, text } : source };
    }
    if (lastNotebook?.path !== cell.notebook)
      lastNotebook = { path: cell.notebook, cells: parseCells(readText(cell.notebook)) };
    const text = lastNotebook.cells?.[cell.index]?.text;
    if (text === undefined) throw new SkipError('changed', `has no cell ${cell.index + 1}`);
    return { text, source: { ...source, text } };
  };
}

function getCellKey(path: string): string {
  const cell = parseCellPath(path);
  return cell ? `${cell.notebook}//${cell.index}` : path;
}
