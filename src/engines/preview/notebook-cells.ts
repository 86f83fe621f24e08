import { readFile, stat } from 'node:fs/promises';
import type * as vscode from 'vscode';
import type { Line } from '../../../shared/preview';
import { type Cell, decodeCells, parseCells } from '../../base/text/notebook';
import type { TextPosition } from '../../base/text/positions';
import { findDocument } from '../../base/workspace/editors';
import { listOpenNotebooks } from '../../base/workspace/notebooks';
import { TEXT_LIMIT_BYTES, UTF8 } from './file-content';
import { FileLines, type Lines } from './lines';

/**
 * Reads a notebook's cells from its editor if it is open, and otherwise from disk. Returns undefined if the file is not
 * a notebook.
 */
export async function readCells(uri: vscode.Uri, signal: AbortSignal): Promise<Cell[] | undefined> {
  const notebook = listOpenNotebooks().find((each) => String(each.uri) === String(uri));
  if (notebook)
    return notebook.getCells().map(({ document }) => ({ text: document.getText(), language: document.languageId }));
  const json = findDocument(uri);
  if (json?.isDirty) return parseCells(json.getText());
  const stats = await stat(uri.fsPath).catch(() => undefined);
  if (!stats?.isFile() || stats.size > TEXT_LIMIT_BYTES) return undefined;
  return decodeCells(await readFile(uri.fsPath, { signal }));
}

/** Lays the cells out one after another, each under a heading and with its own line numbers and language. */
export function layOutCells(
  cells: readonly Cell[],
  findLanguage: (name: string) => string | undefined,
  target?: { index: number; start: TextPosition; end: TextPosition },
): Lines & { centre: number } {
  const all: Line[] = [];
  let centre = 0;
  for (const [index, { text, language }] of cells.entries()) {
    all.push({ text: `Cell ${index + 1} · ${language}`, role: 'file' });
    const lines = new FileLines(Buffer.from(text), UTF8, findLanguage(language), findLanguage);
    const marked = target?.index === index ? target : undefined;
    if (marked) centre = all.length + Math.min(marked.start.line, lines.count - 1);
    for (const line of lines.slice(0, lines.count, marked)) all.push(line);
  }
  return { count: all.length, centre, slice: (from, to) => all.slice(from, to) };
}
