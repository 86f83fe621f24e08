// Reads the cells of a Jupyter notebook, format 4, out of its JSON.
import { decodeFile } from './encoding';

export interface Cell {
  text: string;
  /** The language is a VS Code language id, or the name that the notebook's kernel gives. */
  language: string;
}

export function isJupyterPath(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

/**
 * Reads the cells from a notebook's bytes, which are UTF-8 whatever `files.encoding` says. Returns undefined if the
 * bytes are not a notebook.
 */
export function decodeCells(bytes: Uint8Array): Cell[] | undefined {
  const json = decodeFile(bytes);
  return json === undefined ? undefined : parseCells(json);
}

/**
 * Parses a notebook's cells. Returns undefined if the text is not a notebook, as during a merge conflict. A blank file
 * is a notebook with no cells.
 */
export function parseCells(json: string): Cell[] | undefined {
  if (json.trim() === '') return [];
  let notebook: unknown;
  try {
    notebook = JSON.parse(json);
  } catch {
    return undefined;
  }
  const entries = readValue(notebook, 'cells');
  if (!Array.isArray(entries)) return undefined;
  const kernelLanguage =
    readString(notebook, 'metadata', 'language_info', 'name') ??
    readString(notebook, 'metadata', 'kernelspec', 'language');
  const cells: Cell[] = [];
  for (const entry of entries) {
    const pieces = [readValue(entry, 'source') ?? ''].flat();
    if (pieces.some((piece) => typeof piece !== 'string')) return undefined;
    const type = readString(entry, 'cell_type');
    const codeLanguage = readString(entry, 'metadata', 'vscode', 'languageId') ?? kernelLanguage ?? 'python';
    cells.push({ text: pieces.join(''), language: type === 'markdown' || type === 'raw' ? type : codeLanguage });
  }
  return cells;
}

function readValue(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}

function readString(value: unknown, ...keys: string[]): string | undefined {
  const found = readValue(value, ...keys);
  return typeof found === 'string' && found !== '' ? found : undefined;
}
