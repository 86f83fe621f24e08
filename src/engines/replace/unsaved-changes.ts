import { stripCellName } from '../../base/text/cell-path';
import { createSameFileTest } from './files/disk';
import type { Skip } from './files/skip';
import type { Editors } from './run';

/**
 * Returns a test of whether a file or a cell has unsaved changes in an editor that the replace cannot edit, such as a
 * custom editor, or an editor that opened the file by another path.
 */
export function createUnsavedConflictTest(editors: Editors | undefined): (path: string) => boolean {
  const open = editors?.open();
  const unsaved = listUnsavedPaths(editors);
  const isUnsaved = createSameFileTest(unsaved);
  return (path) => {
    const file = stripCellName(path);
    return unsaved.has(file) ? !open?.has(path) && !open?.has(file) : isUnsaved(file);
  };
}

/** Lists the files with unsaved changes, in an editor of any kind. */
export function listUnsavedPaths(editors: Editors | undefined): Set<string> {
  const documents = [...(editors?.open() ?? [])].filter(([, { isDirty }]) => isDirty);
  return new Set([...documents.map(([path]) => stripCellName(path)), ...(editors?.unsaved?.() ?? [])]);
}

export function skipAsUnsaved(path: string): Skip {
  return { path: stripCellName(path), reason: 'unsaved', message: 'has unsaved changes in another editor' };
}
