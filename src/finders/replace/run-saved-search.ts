import * as vscode from 'vscode';
import { withProgress } from '../../base/ui/progress';
import type { PickerControl } from '../../contract/picker-control';
import {
  type FilesStep,
  parseSavedSearch,
  resolveEditorSearch,
  resolveFilesSearch,
  type SavedSearch,
} from '../../engines/replace/formats/saved-search';
import type { Command, SearchKind } from '../../engines/replace/formats/saved-search-schema';
import type { VariableContext } from '../../engines/replace/formats/variables';
import type { EditorSearchResult, PositionRange } from '../../engines/replace/matching/editor-search';
import { collectBatches } from '../../engines/search/batches';
import { asLiteralQuery } from '../../engines/search/globs';
import type { Scope } from '../../engines/search/scope';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { WorkspaceTextSearch } from '../../engines/search/workspace-text-search';
import { findFilesToReplace, toTextQuery } from '../common/replace/files-to-replace';
import { definePlanFinder } from '../common/replace/plan-finder';
import { applyEditsInEditor } from './editor-edits';
import { showReplacementCount } from './selection';
import type { ReplaceServices } from './services';
import { readVariableContext } from './variable-context';

/**
 * Runs a saved search, from a keybinding's arguments or from the setting at `key`. The search is checked before
 * anything runs.
 */
export async function runSavedSearch(
  saved: { kind: SearchKind; value: unknown; key?: string },
  services: ReplaceServices,
  picker: PickerControl,
): Promise<void> {
  const search = parseSavedSearch(saved.kind, saved.value, { trusted: vscode.workspace.isTrusted, key: saved.key });
  const hasCommands = search.preCommands.length + search.postCommands.length > 0;
  // Settings can come from the workspace, and a command can run anything.
  if (hasCommands && saved.key && !vscode.workspace.isTrusted)
    throw new Error(`${saved.key} runs commands, which needs a trusted workspace.`);
  await runCommands(search.preCommands);
  const { editor } = picker;
  const context = await readVariableContext(search, editor, services.lastSearch.files);
  const hasMatched =
    saved.kind === 'files'
      ? await runAcrossFiles(search, context, services, picker)
      : await runInEditor(search, context, editor, services);
  if (hasMatched) await runCommands(search.postCommands);
}

/** Runs a search in the current file, and returns whether anything matched. */
async function runInEditor(
  saved: SavedSearch,
  context: VariableContext,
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
  if (replaces)
    showReplacementCount(result.edits.length > 0 ? await applyEditsInEditor(editor, async () => result.edits) : 0);
  else if (result.matches === 0) void vscode.window.showInformationMessage('The search has no matches in this file.');
  showResult(editor, result);
  return result.matches > 0;
}

function showResult(editor: vscode.TextEditor, { selections, reveal }: EditorSearchResult): void {
  const toSelection = ([start, end]: PositionRange): vscode.Selection =>
    new vscode.Selection(start.line, start.column, end.line, end.column);
  if (selections) editor.selections = selections.map(toSelection);
  if (reveal) editor.revealRange(toSelection(reveal), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/**
 * Runs a search across files, and returns whether the `postCommands` are to run. They are if something matched and, for
 * a Replace All, if the replace was confirmed and succeeded.
 */
async function runAcrossFiles(
  search: SavedSearch,
  context: VariableContext,
  { ripgrep, files, textIndex }: ReplaceServices,
  { open }: PickerControl,
): Promise<boolean> {
  const { steps, rule, replaceAll } = resolveFilesSearch(search, context);
  // The plan may be resumed much later, so each search starts afresh.
  const createSearch = (): WorkspaceTextSearch => new WorkspaceTextSearch(ripgrep, files, textIndex);
  const last = steps.at(-1) as FilesStep;
  let paths: vscode.Uri[] | undefined;
  for (const step of steps.slice(0, -1)) {
    const scope = toSearchScope(step, paths);
    const matched = await withProgress('Searching', (signal) =>
      collectBatches(createSearch().listFiles(toTextQuery(step.query), scope, { signal })),
    );
    // The next step searches all of a notebook, and not only the cell that a fragment names.
    paths = matched.map((file) => getSearchFileUri(file).with({ fragment: '' }));
  }

  const query = toTextQuery(last.query);
  const scope = toSearchScope(last, paths);
  if (rule) {
    const title = search.args.title ?? 'Saved search';
    open(
      definePlanFinder(title, (listener) => ({
        rules: [rule],
        files: findFilesToReplace(createSearch(), query, scope, listener),
      })),
    );
  } else {
    const { text, ...toggles } = query;
    open('wsText', { ...toggles, ...scope, query: asLiteralQuery(text), ...toGlobFields(last) });
  }
  if (replaceAll) return (await vscode.commands.executeCommand('code-telescope.replace.apply')) === true;
  if (search.postCommands.length === 0) return false;
  return withProgress('Searching', async (signal) => {
    for await (const found of createSearch().listFiles(query, scope, { signal })) if (found.length > 0) return true;
    return false;
  });
}

function toSearchScope(
  { include, exclude, onlyOpenEditors, useExcludes }: FilesStep,
  paths: vscode.Uri[] | undefined,
): Scope {
  return { hidden: true, ignored: !useExcludes, openOnly: onlyOpenEditors, globs: { include, exclude }, paths };
}

/** Returns the picker's include and exclude fields. An empty field is left undefined, so that it stays hidden. */
function toGlobFields({ include, exclude }: FilesStep): Record<string, readonly string[] | undefined> {
  return { include: include.length > 0 ? include : undefined, exclude: exclude.length > 0 ? exclude : undefined };
}

async function runCommands(commands: readonly Command[]): Promise<void> {
  for (const { command, args } of commands)
    await vscode.commands.executeCommand(command, ...(args === undefined ? [] : [args]));
}
