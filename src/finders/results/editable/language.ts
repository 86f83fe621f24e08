// Gives a results document Go to Definition, an outline, folding, and a quick fix for its headings.
import * as vscode from 'vscode';
import { parseCellUri, resolveCellUri } from '../../../base/workspace/notebooks';
import { getCurrentLine, getLinesAt } from '../../../engines/editable-results/excerpt';
import type { Block } from '../../../engines/editable-results/parse';
import { getSearchFileUri } from '../../../engines/search/search-file-uris';
import { RESULTS_SCHEME, type ResultsDocuments } from './documents';

export function registerResultsLanguage(documents: ResultsDocuments): vscode.Disposable {
  const selector = { scheme: RESULTS_SCHEME };
  const listBlocks = (document: vscode.TextDocument): Block[] => documents.parse(document)?.blocks ?? [];
  return vscode.Disposable.from(
    vscode.languages.registerDefinitionProvider(selector, {
      provideDefinition(document, position) {
        const block = listBlocks(document).findLast(({ heading }) => heading <= position.line);
        return block && position.line <= block.closing ? findPlace(block, position) : undefined;
      },
    }),
    vscode.languages.registerDocumentSymbolProvider(selector, {
      provideDocumentSymbols: (document) =>
        listBlocks(document).map(({ excerpt, heading, closing }) => {
          const { range } = document.lineAt(heading);
          const whole = range.union(document.lineAt(closing).range);
          return new vscode.DocumentSymbol(excerpt.label, '', vscode.SymbolKind.File, whole, range);
        }),
    }),
    vscode.languages.registerFoldingRangeProvider(selector, {
      provideFoldingRanges: (document) =>
        listBlocks(document).map(({ heading, closing }) => new vscode.FoldingRange(heading, closing)),
    }),
    vscode.languages.registerCodeActionsProvider(
      selector,
      { provideCodeActions: (document, range) => offerHeadingFix(documents, document, range) },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}

/** Finds where a line of the document is in its file now. A mark leads to the line after it, or else the last. */
async function findPlace({ excerpt, entries }: Block, position: vscode.Position): Promise<vscode.Location> {
  const entry = entries.find(({ at }) => at >= position.line) ?? entries.at(-1);
  const index = entry?.index ?? 0;
  const before = entries.filter((other) => other.index === index && other.at < (entry?.at ?? 0)).length;
  // A line that has not been saved yet leads to the last line that the file has in its place.
  const saved = getLinesAt(excerpt, excerpt.current.changes, index).length;
  const line = getCurrentLine(excerpt, index) + Math.max(0, Math.min(before, saved - 1));
  const column = entry?.at === position.line ? Math.max(0, position.character - entry.column) : 0;
  const uri = getSearchFileUri(excerpt);
  const cell = parseCellUri(uri);
  const target = cell ? await resolveCellUri(cell.notebook, cell.index) : uri;
  return new vscode.Location(target, new vscode.Position(line, column));
}

/** A find and replace often hits the paths in the headings, so one fix restores them all. */
function offerHeadingFix(
  documents: ResultsDocuments,
  document: vscode.TextDocument,
  { start, end }: vscode.Range,
): vscode.CodeAction[] {
  const fixable = documents.parse(document)?.problems.filter(({ fix }) => fix !== undefined) ?? [];
  if (!fixable.some(({ at }) => at >= start.line && at <= end.line)) return [];
  const action = new vscode.CodeAction('Restore the changed headings', vscode.CodeActionKind.QuickFix);
  action.isPreferred = true;
  action.edit = new vscode.WorkspaceEdit();
  for (const { at, fix = '' } of fixable) action.edit.replace(document.uri, document.lineAt(at).range, fix);
  return [action];
}
