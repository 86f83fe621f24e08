/**
 * Searches and replaces treat each cell of a notebook as a file of its own, with a path such as
 * `/project/a.ipynb//cell-2.py`. No real path has the doubled slash, and the extension gives the cell's language to
 * code that detects languages by file name.
 */
const SEPARATOR = '//';
const CELL_NAME = /^cell-(\d+)(?:\.\w+)?$/;

/** Maps VS Code's language ids and Jupyter's language names to file extensions. */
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
  /** This is the path of the notebook's file. */
  notebook: string;
  /** This is the cell's position in the notebook, counted from 0. */
  index: number;
  /** This is the part after the notebook's path, such as `cell-2.py`. */
  name: string;
}

export function buildCellPath(notebook: string, index: number, language: string): string {
  const extension = EXTENSIONS.get(language.toLowerCase());
  return `${notebook}${SEPARATOR}cell-${index + 1}${extension ? `.${extension}` : ''}`;
}

/** Splits a cell's path into its parts. Returns undefined if the path is not that of a cell. */
export function parseCellPath(path: string): CellPath | undefined {
  const at = path.lastIndexOf(SEPARATOR);
  if (at < 0) return undefined;
  const name = path.slice(at + SEPARATOR.length);
  const index = parseCellIndex(name);
  return index === undefined ? undefined : { notebook: path.slice(0, at), index, name };
}

/**
 * Returns the position, counted from 0, of the cell with this name. The URI of a row in a cell has the name as its
 * fragment.
 */
export function parseCellIndex(name: string): number | undefined {
  const number = CELL_NAME.exec(name)?.[1];
  return number === undefined ? undefined : Number(number) - 1;
}

/** Returns the notebook's path for a cell's path, and any other path unchanged. */
export function stripCellName(path: string): string {
  return parseCellPath(path)?.notebook ?? path;
}
