import { sep } from 'node:path';
import { buildCellPath } from '../../base/text/cell-path';
import { getScanEncoding } from './encoding-survey';
import type { FileOrCell } from './folder-search';
import type { SearchFolder } from './scope';

/** A file or a notebook's cell, as the searches pass it on, to rows and to the workers that read it. */
export interface SearchFile {
  /** Absolute, or the URI of a document that has no file. A cell's is made by `cellPath`. */
  path: string;
  /** From its workspace folder, with `/`. */
  relative: string;
  /** As rows show it. */
  label: string;
  encoding: string;
  /** The text of its editor, if that is unsaved. A cell always has its text. */
  text?: string;
}

export function createSearchFile(
  { root, scanOptions }: SearchFolder,
  { path: relative, cell }: FileOrCell,
): SearchFile {
  // Both parts are clean already, and `join` is slow over a large tree.
  const path =
    root.path + (root.path.endsWith(sep) ? '' : sep) + (sep === '/' ? relative : relative.replaceAll('/', sep));
  const label = root.prefix + relative;
  if (!cell) return { path, relative, label, encoding: getScanEncoding(scanOptions, relative) };
  return { path: buildCellPath(path, cell.index, cell.language), relative, label, encoding: 'utf8', text: cell.text };
}
