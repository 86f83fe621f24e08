import { sep } from 'node:path';
import { buildCellPath } from '../../base/text/cell-path';
import { getScanEncoding } from './encoding-survey';
import type { FileOrCell } from './folder-search';
import type { SearchFolder } from './scope';

/** Describes a file or a notebook's cell, as searches pass it to rows and to the workers that read it. */
export interface SearchFile {
  /** This is an absolute path, or the URI of a document that has no file. `buildCellPath` makes the path of a cell. */
  path: string;
  /** This path is relative to the file's workspace folder and uses `/`. */
  relative: string;
  /** Rows show the file under this path. */
  label: string;
  encoding: string;
  /** This is the text of the file's editor, if that has unsaved changes. A cell always has its text. */
  text?: string;
}

export function createSearchFile(
  { root, scanOptions }: SearchFolder,
  { path: relative, cell }: FileOrCell,
): SearchFile {
  // Both parts are already normalized, and `path.join` is slow over a large tree.
  const path =
    root.path + (root.path.endsWith(sep) ? '' : sep) + (sep === '/' ? relative : relative.replaceAll('/', sep));
  const label = root.prefix + relative;
  if (!cell) return { path, relative, label, encoding: getScanEncoding(scanOptions, relative) };
  return { path: buildCellPath(path, cell.index, cell.language), relative, label, encoding: 'utf8', text: cell.text };
}
