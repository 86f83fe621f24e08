import { existsSync, readFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { getErrorCode } from '../../../shared/errors';
import { checkRead } from '../text/encoding';
import type { Location } from './location';
import { cellOfUri, editorUriOfCell, openNotebooks } from './notebooks';
import { isPickerTab } from './picker-tab';
import { pathOf } from './roots';
import { preferOpenUri } from './same-file';

/** Does what VS Code's `vscode.open` command does. */
export type OpenCommand = (uri: vscode.Uri, options: vscode.TextDocumentShowOptions) => Promise<void>;

export const openInEditor: OpenCommand = async (uri, options) => {
  await vscode.commands.executeCommand('vscode.open', uri, options);
};

export interface OpenOptions {
  command?: OpenCommand;
  viewColumn?: vscode.ViewColumn;
  /** Gives the file a tab of its own, which the next file does not replace. */
  keep?: boolean;
  /** Gives the file the preview tab, which the next one takes over. */
  glance?: boolean;
}

/** Opens a file in whichever editor suits it, or a notebook at a cell, with the caret at the start of the range. */
export async function openLocation({ uri, range }: Location, options: OpenOptions = {}): Promise<void> {
  const cell = cellOfUri(uri);
  if (await isGone(cell?.notebook ?? uri)) throw new Error(`${pathOf(uri)} no longer exists.`);
  const asPreview = vscode.workspace.getConfiguration('workbench.editor').get('enablePreviewFromQuickOpen') === true;
  const open = openTabs().flatMap((tab) => uriOfTab(tab) ?? []);
  const file = await preferOpenUri(cell?.notebook ?? uri, open);
  await (options.command ?? openInEditor)(cell ? await editorUriOfCell(file, cell.index) : file, {
    viewColumn: options.viewColumn,
    preview: !options.keep && (asPreview || options.glance === true),
    selection: range && new vscode.Range(range.start, range.start),
  });
}

/** VS Code keeps a deleted file's text for a while after its tab has closed, and would open that as if it were there. */
export async function isGone(uri: vscode.Uri): Promise<boolean> {
  return !openTabs().some((tab) => String(uriOfTab(tab)) === String(uri)) && !(await exists(uri));
}

/** False only for a file on disk that is known to be gone. */
export async function exists(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme !== 'file') return true;
  try {
    // `workspace.fs` would make a round trip to the workbench first.
    await stat(uri.fsPath);
    return true;
  } catch (error) {
    return getErrorCode(error) !== 'ENOENT' && getErrorCode(error) !== 'ENOTDIR';
  }
}

/** The document that VS Code holds in memory for a file, if any. */
export function documentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  const wanted = uri.toString();
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === wanted);
}

/** The documents whose text is not on disk. */
export function unsavedDocuments(): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(
    ({ isDirty, isUntitled, uri }) => isUntitled || (isDirty && uri.scheme === 'file'),
  );
}

/** The documents that a tab shows or that have unsaved changes. One that only some extension has loaded is left out. */
export function openDocuments(): vscode.TextDocument[] {
  const shown = new Set(openTabs().map((tab) => uriOfTab(tab)?.toString()));
  return vscode.workspace.textDocuments.filter(
    ({ uri, isDirty }) => uri.scheme !== 'vscode-notebook-cell' && (isDirty || shown.has(uri.toString())),
  );
}

/** The files on disk with unsaved changes in an editor of any kind: text, notebook or custom. */
export function unsavedFiles(): vscode.Uri[] {
  const documents = [...vscode.workspace.textDocuments, ...openNotebooks()].filter(({ isDirty }) => isDirty);
  const tabs = openTabs().filter(({ isDirty, input }) => isDirty && !isTextTab(input));
  const uris = [...documents.map(({ uri }) => uri), ...tabs.flatMap((tab) => uriOfTab(tab) ?? [])];
  return uris.filter(({ scheme }) => scheme === 'file');
}

/** A text tab's unsaved mark is its document's, which hears of a save sooner than the tab does. */
function isTextTab(input: vscode.Tab['input']): boolean {
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputTextDiff;
}

/** The file that a tab shows, if it shows one. */
export function uriOfTab(tab: vscode.Tab): vscode.Uri | undefined {
  const { input } = tab;
  if (isPickerTab(tab)) return undefined;
  if (input instanceof vscode.TabInputTextDiff || input instanceof vscode.TabInputNotebookDiff) return input.modified;
  const hasUri = [vscode.TabInputText, vscode.TabInputCustom, vscode.TabInputNotebook].some(
    (kind) => input instanceof kind,
  );
  return hasUri ? (input as { uri: vscode.Uri }).uri : undefined;
}

/** The file of the active tab, which need not be text. */
export function activeUri(): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  return tab && uriOfTab(tab);
}

export function openTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/** A script's text as it is now. One that was opened in the wrong encoding throws, as it would find or write the wrong text. */
export function scriptText(document: vscode.TextDocument): string {
  const { fsPath, scheme } = document.uri;
  const text = document.getText();
  if (scheme === 'file' && existsSync(fsPath)) checkRead(basename(fsPath), text, () => readFileSync(fsPath));
  return text;
}
