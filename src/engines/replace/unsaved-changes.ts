import { stripCellName } from '../../base/text/cell-path';
import { identityOf, statOf } from './files/disk';
import type { Skip } from './files/skip';
import type { Editors } from './run';

/**
 * Gives a test of whether changing a file or a cell would go under unsaved work that the change is not made in: that of
 * a custom editor, say, or of an editor that has the file by another path.
 */
export function isUnderUnsavedWork(editors: Editors | undefined): (path: string) => boolean {
  const open = editors?.open();
  const unsaved = unsavedPaths(editors);
  const isUnsaved = isAnyOf(unsaved);
  return (path) => {
    const file = stripCellName(path);
    return unsaved.has(file) ? !open?.has(path) && !open?.has(file) : isUnsaved(file);
  };
}

/** The files with unsaved changes, in an editor of any kind. */
export function unsavedPaths(editors: Editors | undefined): Set<string> {
  const documents = [...(editors?.open() ?? [])].filter(([, { isDirty }]) => isDirty);
  return new Set([...documents.map(([path]) => stripCellName(path)), ...(editors?.unsaved?.() ?? [])]);
}

/** Gives a test of whether a path leads to one of these files, through links too. */
export function isAnyOf(paths: Iterable<string>): (path: string) => boolean {
  const identities = new Set([...paths].map((path) => identityOf(path, statOf(path))));
  return (path) => identities.size > 0 && identities.has(identityOf(path, statOf(path)));
}

export function unsavedElsewhere(path: string): Skip {
  return { path: stripCellName(path), reason: 'unsaved', message: 'has unsaved changes in another editor' };
}
