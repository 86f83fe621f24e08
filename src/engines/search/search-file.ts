import { sep } from 'node:path';
import type { RootName } from '../../../shared/path-query';
import type { PathSet } from '../../base/paths/path-key';
import { buildCellPath } from '../../base/text/cell-path';
import { getScanEncoding } from './encoding-survey';
import type { FileOrCell } from './file-decoder';
import type { FolderTarget } from './search-index';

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

/** Describes the part of a search's scope that lies in one workspace folder. */
export interface SearchFolder extends FolderTarget {
  root: RootName;
}

/** Holds the texts that a search takes from the editors instead of the disk. */
export interface EditorTexts {
  /** These are the unsaved documents, and the cells of unsaved notebooks. */
  texts: SearchFile[];
  /** These are the labels of the files on disk that the texts replace. */
  shadowed: Pick<PathSet, 'has'>;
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
