// Reads the cells of a Jupyter notebook, format 4, out of its JSON.
import { decodeFile } from './encoding';

export interface Cell {
  text: string;
  /** A VS Code language id, or the name that the notebook's kernel gives. */
  language: string;
}

export function isJupyterPath(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

/** A notebook is UTF-8 whatever `files.encoding` says. Undefined if these bytes are no notebook. */
export function decodeCells(bytes: Uint8Array): Cell[] | undefined {
  const json = decodeFile(bytes);
  return json === undefined ? undefined : parseCells(json);
}

/** Undefined if the text is no notebook, as in the middle of a merge. A blank file is a notebook with no cells. */
export function parseCells(json: string): Cell[] | undefined {
  if (json.trim() === '') return [];
  let notebook: unknown;
  try {
    notebook = JSON.parse(json);
  } catch {
    return undefined;
  }
  const entries = valueAt(notebook, 'cells');
  if (!Array.isArray(entries)) return undefined;
  const kernelLanguage =
    textAt(notebook, 'metadata', 'language_info', 'name') ?? textAt(notebook, 'metadata', 'kernelspec', 'language');
  const cells: Cell[] = [];
  for (const entry of entries) {
    const pieces = [valueAt(entry, 'source') ?? ''].flat();
    if (pieces.some((piece) => typeof piece !== 'string')) return undefined;
    const type = textAt(entry, 'cell_type');
    const codeLanguage = textAt(entry, 'metadata', 'vscode', 'languageId') ?? kernelLanguage ?? 'python';
    cells.push({ text: pieces.join(''), language: type === 'markdown' || type === 'raw' ? type : codeLanguage });
  }
  return cells;
}

function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}

function textAt(value: unknown, ...keys: string[]): string | undefined {
  const found = valueAt(value, ...keys);
  return typeof found === 'string' && found !== '' ? found : undefined;
}
