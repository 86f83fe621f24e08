// Marks a results document as it is edited: its problems, its matches, and the lines that differ from the original.
import * as vscode from 'vscode';
import { BAR, getNumberWidth } from '../../../engines/editable-results/format';
import type { Block } from '../../../engines/editable-results/parse';
import { isResultsUri, type ResultsDocuments } from './documents';

/** The marks are brought up to date this long after an edit or a scroll. */
const UPDATE_DELAY_MS = 60;
/** Lines are marked this far beyond those in view. */
const MARGIN_LINES = 200;

type Styles = Record<'match' | 'changed' | 'added', vscode.TextEditorDecorationType>;

export function showResultsAnnotations(documents: ResultsDocuments): vscode.Disposable {
  const diagnostics = vscode.languages.createDiagnosticCollection('Editable results');
  const styles = createStyles();
  let timer: NodeJS.Timeout | undefined;
  const update = (): void => {
    timer = undefined;
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const results = documents.parse(document);
      if (!results) continue;
      diagnostics.set(
        document.uri,
        results.problems.map(({ at, message }) => new vscode.Diagnostic(document.lineAt(at).range, message)),
      );
      decorate(editor, results.blocks, getNumberWidth(documents.find(document.uri)?.excerpts ?? []), styles);
    }
  };
  const schedule = ({ document }: { document: vscode.TextDocument }): void => {
    if (isResultsUri(document.uri)) timer ??= setTimeout(update, UPDATE_DELAY_MS);
  };
  vscode.window.visibleTextEditors.forEach(schedule);
  return vscode.Disposable.from(
    diagnostics,
    ...Object.values(styles),
    new vscode.Disposable(() => clearTimeout(timer)),
    vscode.workspace.onDidChangeTextDocument(schedule),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => isResultsUri(uri) && diagnostics.delete(uri)),
    vscode.window.onDidChangeVisibleTextEditors((visible) => visible.forEach(schedule)),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => schedule(textEditor)),
  );
}

function createStyles(): Styles {
  const create = vscode.window.createTextEditorDecorationType;
  const color = (id: string): vscode.ThemeColor => new vscode.ThemeColor(id);
  return {
    match: create({ backgroundColor: color('editor.findMatchHighlightBackground') }),
    changed: create({ backgroundColor: color('diffEditor.insertedLineBackground'), isWholeLine: true }),
    added: create({
      before: { color: color('editorGutter.addedBackground') },
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedOpen,
    }),
  };
}

function decorate(editor: vscode.TextEditor, blocks: readonly Block[], numberWidth: number, styles: Styles): void {
  const isNearView = (line: number): boolean =>
    editor.visibleRanges.some(({ start, end }) => line >= start.line - MARGIN_LINES && line <= end.line + MARGIN_LINES);
  const matches: vscode.Range[] = [];
  const changed: vscode.Range[] = [];
  const added: vscode.DecorationOptions[] = [];
  // A new line has no number, so a sign of the same width lines its text up with that of the others.
  const renderOptions = { before: { contentText: '+'.padEnd(numberWidth, '\u00a0') + BAR } };
  for (const { excerpt, entries } of blocks) {
    for (const { at, index, column, text } of entries.filter((entry) => isNearView(entry.at))) {
      const original = excerpt.lines[index];
      const range = new vscode.Range(at, 0, at, 0);
      if (column === 0) added.push({ range, renderOptions });
      if (column === 0 || text !== original?.text) changed.push(range);
      else
        for (const [from, to] of original.matches ?? [])
          matches.push(new vscode.Range(at, column + from, at, column + to));
    }
  }
  editor.setDecorations(styles.match, matches);
  editor.setDecorations(styles.changed, changed);
  editor.setDecorations(styles.added, added);
}
