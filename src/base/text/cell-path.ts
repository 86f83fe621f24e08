/**
 * Searches and replaces treat each cell of a notebook as a file of its own, with a path such as
 * `/work/a.ipynb//cell-2.py`. No real path has the doubled slash, and the extension tells the cell's language to
 * whatever goes by a file's name.
 */
const SEPARATOR = '//';
const CELL_NAME = /^cell-(\d+)(?:\.\w+)?$/;

/** File extensions by VS Code's language id or Jupyter's language name. */
const EXTENSIONS = new Map(
  Object.entries({
    python: 'py',
    markdown: 'md',
    javascript: 'js',
    typescript: 'ts',
    java: 'java',
    kotlin: 'kt',
    go: 'go',
    rust: 'rs',
    ruby: 'rb',
    php: 'php',
    lua: 'lua',
    swift: 'swift',
    c: 'c',
    cpp: 'cpp',
    'c++': 'cpp',
    csharp: 'cs',
    'c#': 'cs',
    shellscript: 'sh',
    bash: 'sh',
    html: 'html',
    css: 'css',
    json: 'json',
  }),
);

export interface CellPath {
  /** The path of the notebook. */
  notebook: string;
  /** The cell's position in the notebook, from 0. */
  index: number;
  /** What follows the notebook's path, such as `cell-2.py`. */
  name: string;
}

export function buildCellPath(notebook: string, index: number, language: string): string {
  const extension = EXTENSIONS.get(language.toLowerCase());
  return `${notebook}${SEPARATOR}cell-${index + 1}${extension ? `.${extension}` : ''}`;
}

/** Undefined if the path is not that of a cell. */
export function parseCellPath(path: string): CellPath | undefined {
  const at = path.lastIndexOf(SEPARATOR);
  if (at < 0) return undefined;
  const name = path.slice(at + SEPARATOR.length);
  const index = parseCellIndex(name);
  return index === undefined ? undefined : { notebook: path.slice(0, at), index, name };
}

/** The position of the cell with this name, from 0. The URI of a row in a cell has the name as its fragment. */
export function parseCellIndex(name: string): number | undefined {
  const number = CELL_NAME.exec(name)?.[1];
  return number === undefined ? undefined : Number(number) - 1;
}

/** The notebook's path for a cell, and any other path as it is. */
export function stripCellName(path: string): string {
  return parseCellPath(path)?.notebook ?? path;
}
