import * as vscode from 'vscode';
import { readSettings } from '../../../base/settings/settings';
import { buildCellPath } from '../../../base/text/cell-path';
import { withProgress } from '../../../base/ui/progress';
import { findCellIndex } from '../../../base/workspace/notebooks';
import { openInEditor } from '../../../base/workspace/open-location';
import { toDisplayPath } from '../../../base/workspace/roots';
import type { Item } from '../../../contract/finder';
import type { OpenPicker, PickerControl } from '../../../contract/picker-control';
import { type Located, requireLocations } from '../../../contract/rows';
import { collectExcerpts, type FilePlaces } from '../../../engines/editable-results/collect';
import type { Excerpt } from '../../../engines/editable-results/excerpt';
import { getNumberWidth } from '../../../engines/editable-results/format';
import type { Skip } from '../../../engines/replace/files/skip';
import { toSearchPath } from '../../../engines/search/search-file-uris';
import { describeSkips, reportOutcome } from '../../common/replace/report';
import { showResultsAnnotations } from './annotations';
import { createFileAccess, ResultsDocuments, type ResultsServices } from './documents';
import { registerResultsFileSystem } from './file-system';
import { registerResultsLanguage } from './language';

const HINT_MS = 8000;

/** Sets up the `editResults` action, and the documents that it opens. */
export function registerEditableResults(picker: PickerControl, services: ResultsServices): vscode.Disposable {
  const documents = new ResultsDocuments(services);
  picker.registerAction('editResults', (items, open) => editResults(items, open, documents, services.log));
  return vscode.Disposable.from(
    documents,
    registerResultsFileSystem(documents),
    registerResultsLanguage(documents),
    showResultsAnnotations(documents),
  );
}

async function editResults(
  items: Item[],
  picker: OpenPicker,
  documents: ResultsDocuments,
  log: vscode.LogOutputChannel,
): Promise<void> {
  const { files, foreign } = groupByFile(requireLocations(items));
  const context = Math.max(0, Math.trunc(readSettings().editableResults.contextLines) || 0);
  const { excerpts, ...collected } = await withProgress('Reading the lines', (signal) =>
    collectExcerpts(files, context, createFileAccess(), signal),
  );
  const skipped = [...foreign, ...collected.skipped];
  if (excerpts.length === 0) throw new Error(`There is nothing to edit. ${describeSkips(skipped)}`);
  const uri = documents.create(`${picker.title} ${picker.state.query}`, excerpts);
  const caret = findFirstMatch(excerpts);
  await picker.closeInto((command = openInEditor) =>
    command(uri, { preview: false, selection: new vscode.Range(caret, caret) }),
  );
  const editor = vscode.window.visibleTextEditors.find(({ document }) => String(document.uri) === String(uri));
  // VS Code cannot detect the indentation, which comes after the line numbers.
  if (editor) editor.options = { insertSpaces: !isIndentedWithTabs(excerpts) };
  vscode.window.setStatusBarMessage('Edit these lines, and save to write them to their files.', HINT_MS);
  if (skipped.length > 0)
    reportOutcome('Some rows cannot be edited here.', { files: 0, skipped, cancelled: false }, log);
}

/** Groups the rows' places by file or cell. `foreign` lists the documents that a replace cannot write, such as git's. */
function groupByFile(rows: readonly Located[]): { files: FilePlaces[]; foreign: Skip[] } {
  const files = new Map<string, FilePlaces>();
  const foreign = new Map<string, Skip>();
  for (const { location } of rows) {
    const { uri, range } = location;
    const cell = uri.fragment ? findCellIndex(uri) : undefined;
    const file = cell === undefined ? uri : getNotebookUri(uri);
    const filePath = toSearchPath(file);
    if (file.scheme !== 'file' && file.scheme !== 'untitled') {
      foreign.set(filePath, { path: filePath, reason: 'read-only', message: 'is not a file on disk' });
      continue;
    }
    const path = cell === undefined ? filePath : buildCellPath(filePath, cell, '');
    const group = files.get(path) ?? {
      path,
      label: toDisplayPath(file) + (cell === undefined ? '' : ` [cell ${cell + 1}]`),
      places: [],
    };
    files.set(path, group);
    const toPosition = ({ line, character }: vscode.Position) => ({ line, column: character });
    group.places.push(range && { start: toPosition(range.start), end: toPosition(range.end) });
  }
  return { files: [...files.values()], foreign: [...foreign.values()] };
}

function getNotebookUri(cell: vscode.Uri): vscode.Uri {
  if (cell.scheme !== 'vscode-notebook-cell') return cell.with({ fragment: '' });
  return vscode.workspace.notebookDocuments.find(({ uri }) => uri.path === cell.path)?.uri ?? cell;
}

/** The first file's lines start below its heading, and no dotted line comes before its first match. */
function findFirstMatch(excerpts: readonly Excerpt[]): vscode.Position {
  const lines = excerpts[0]?.lines ?? [];
  const index = Math.max(
    0,
    lines.findIndex(({ matches }) => matches),
  );
  return new vscode.Position(1 + index, getNumberWidth(excerpts) + 1 + (lines[index]?.matches?.[0]?.[0] ?? 0));
}

function isIndentedWithTabs(excerpts: readonly Excerpt[]): boolean {
  const lines = excerpts.flatMap((excerpt) => excerpt.lines);
  const count = (start: string): number => lines.filter(({ text }) => text.startsWith(start)).length;
  return count('\t') > count('  ');
}
