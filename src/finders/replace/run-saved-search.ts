import * as vscode from 'vscode';
import { withProgress } from '../../base/ui/progress';
import type { PickerControl } from '../../contract/picker-control';
import {
  parseSavedSearch,
  resolveEditorSearch,
  resolveFilesSearch,
  type SavedSearch,
  type Step,
} from '../../engines/replace/formats/saved-search';
import type { Command, SearchKind } from '../../engines/replace/formats/saved-search-schema';
import type { Context } from '../../engines/replace/formats/variables';
import type { EditorSearchResult, PlaceRange } from '../../engines/replace/matching/editor-search';
import { collectBatches } from '../../engines/search/batches';
import { asLiteralQuery } from '../../engines/search/globs';
import type { Scope } from '../../engines/search/scope';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { TextSearch } from '../../engines/search/text-search';
import { editEditor } from '../common/replace/editors';
import { findFilesToReplace, toTextQuery } from '../common/replace/files-to-replace';
import { planFinder } from '../common/replace/plan-finder';
import { tellReplaced } from './selection';
import type { ReplaceServices } from './services';
import { gatherContext } from './variable-context';

/** Runs a saved search, from a keybinding's arguments or from the setting at `key`. It is checked before anything runs. */
export async function runSavedSearch(
  saved: { kind: SearchKind; value: unknown; key?: string },
  services: ReplaceServices,
  picker: PickerControl,
): Promise<void> {
  const search = parseSavedSearch(saved.kind, saved.value, { trusted: vscode.workspace.isTrusted, key: saved.key });
  const commanded = search.preCommands.length + search.postCommands.length > 0;
  // Settings can come from the workspace, and a command can run anything.
  if (commanded && saved.key && !vscode.workspace.isTrusted)
    throw new Error(`${saved.key} runs commands, which needs a trusted workspace.`);
  await runAll(search.preCommands);
  const { editor } = picker;
  const context = await gatherContext(search, editor, services.lastSearch.files);
  const hasMatched =
    saved.kind === 'files'
      ? await acrossFiles(search, context, services, picker)
      : await inEditor(search, context, editor, services);
  if (hasMatched) await runAll(search.postCommands);
}

/** Says whether anything matched. */
async function inEditor(
  saved: SavedSearch,
  context: Context,
  editor: vscode.TextEditor | undefined,
  { replacer }: ReplaceServices,
): Promise<boolean> {
  const search = resolveEditorSearch(saved, context);
  if (!editor || !context.editor) return false;
  const { text, selections } = context.editor;
  const replaces = saved.args.replace !== undefined;
  const result = await withProgress(replaces ? 'Replacing' : 'Searching', (signal) =>
    replacer.searchEditor({ search, text, selections }, signal),
  );
  if (editor.document.getText() !== text)
    throw new Error('The document changed during the search, so nothing was done.');
  if (replaces) tellReplaced(result.edits.length > 0 ? await editEditor(editor, async () => result.edits) : 0);
  else if (result.matches === 0) void vscode.window.showInformationMessage('The search has no matches in this file.');
  showResult(editor, result);
  return result.matches > 0;
}

function showResult(editor: vscode.TextEditor, { selections, reveal }: EditorSearchResult): void {
  const selectionOf = ([start, end]: PlaceRange): vscode.Selection =>
    new vscode.Selection(start.line, start.column, end.line, end.column);
  if (selections) editor.selections = selections.map(selectionOf);
  if (reveal) editor.revealRange(selectionOf(reveal), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Says whether the `postCommands` are due: something matched, and a Replace All was confirmed and went through. */
async function acrossFiles(
  search: SavedSearch,
  context: Context,
  { ripgrep, files }: ReplaceServices,
  { open }: PickerControl,
): Promise<boolean> {
  const { steps, rule, replaceAll } = resolveFilesSearch(search, context);
  const texts = new TextSearch(ripgrep, files);
  const last = steps.at(-1) as Step;
  let paths: vscode.Uri[] | undefined;
  for (const step of steps.slice(0, -1)) {
    const scope = scopeOf(step, paths);
    const matched = await withProgress('Searching', (signal) =>
      collectBatches(texts.listFiles(toTextQuery(step.query), scope, { signal })),
    );
    // The next step searches all of a notebook, and not only the cell that a fragment names.
    paths = matched.map((file) => getSearchFileUri(file).with({ fragment: '' }));
  }

  const query = toTextQuery(last.query);
  const scope = scopeOf(last, paths);
  if (rule) {
    const title = search.args.title ?? 'Saved search';
    open(
      planFinder(title, (listener) => ({ rules: [rule], files: findFilesToReplace(texts, query, scope, listener) })),
    );
  } else {
    const { text, ...toggles } = query;
    open('wsText', { ...toggles, ...scope, query: asLiteralQuery(text), ...fieldsOf(last) });
  }
  if (replaceAll) return (await vscode.commands.executeCommand('code-telescope.replace.apply')) === true;
  if (search.postCommands.length === 0) return false;
  return withProgress('Searching', async (signal) => {
    for await (const found of texts.listFiles(query, scope, { signal })) if (found.length > 0) return true;
    return false;
  });
}

function scopeOf({ include, exclude, onlyOpenEditors, useExcludes }: Step, paths: vscode.Uri[] | undefined): Scope {
  return { hidden: true, ignored: !useExcludes, openOnly: onlyOpenEditors, globs: { include, exclude }, paths };
}

/** A field with nothing in it stays hidden. */
function fieldsOf({ include, exclude }: Step): Record<string, readonly string[] | undefined> {
  return { include: include.length > 0 ? include : undefined, exclude: exclude.length > 0 ? exclude : undefined };
}

async function runAll(commands: readonly Command[]): Promise<void> {
  for (const { command, args } of commands)
    await vscode.commands.executeCommand(command, ...(args === undefined ? [] : [args]));
}
