import { existsSync, readFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { getErrorCode } from '../../../shared/errors';
import { checkDecodedCode } from '../text/encoding';
import { listOpenNotebooks } from './notebooks';
import { isPickerTab } from './picker-tab';

/** VS Code keeps a deleted file's text for a while after its tab has closed, and would open that as if it were there. */
export async function isDeleted(uri: vscode.Uri): Promise<boolean> {
  return !listOpenTabs().some((tab) => String(getTabUri(tab)) === String(uri)) && !(await fileExists(uri));
}

/** False only for a file on disk that is known to be gone. */
export async function fileExists(uri: vscode.Uri): Promise<boolean> {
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
export function findDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  const wanted = uri.toString();
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === wanted);
}

/** The documents whose text is not on disk. */
export function listUnsavedDocuments(): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(
    ({ isDirty, isUntitled, uri }) => isUntitled || (isDirty && uri.scheme === 'file'),
  );
}

/** The documents that a tab shows or that have unsaved changes. One that only some extension has loaded is left out. */
export function listOpenDocuments(): vscode.TextDocument[] {
  const shown = new Set(listOpenTabs().map((tab) => getTabUri(tab)?.toString()));
  return vscode.workspace.textDocuments.filter(
    ({ uri, isDirty }) => uri.scheme !== 'vscode-notebook-cell' && (isDirty || shown.has(uri.toString())),
  );
}

/** The files on disk with unsaved changes in an editor of any kind: text, notebook or custom. */
export function listUnsavedFiles(): vscode.Uri[] {
  const documents = [...vscode.workspace.textDocuments, ...listOpenNotebooks()].filter(({ isDirty }) => isDirty);
  const tabs = listOpenTabs().filter(({ isDirty, input }) => isDirty && !isTextTab(input));
  const uris = [...documents.map(({ uri }) => uri), ...tabs.flatMap((tab) => getTabUri(tab) ?? [])];
  return uris.filter(({ scheme }) => scheme === 'file');
}

/** A text tab's unsaved mark is its document's, which hears of a save sooner than the tab does. */
function isTextTab(input: vscode.Tab['input']): boolean {
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputTextDiff;
}

/** The file that a tab shows, if it shows one. */
export function getTabUri(tab: vscode.Tab): vscode.Uri | undefined {
  const { input } = tab;
  if (isPickerTab(tab)) return undefined;
  if (input instanceof vscode.TabInputTextDiff || input instanceof vscode.TabInputNotebookDiff) return input.modified;
  const hasUri = [vscode.TabInputText, vscode.TabInputCustom, vscode.TabInputNotebook].some(
    (kind) => input instanceof kind,
  );
  return hasUri ? (input as { uri: vscode.Uri }).uri : undefined;
}

/** The file of the active tab, which need not be text. */
export function getActiveUri(): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  return tab && getTabUri(tab);
}

export function listOpenTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/** A script's text as it is now. One that was opened in the wrong encoding throws, as it would find or write the wrong text. */
export function readScriptText(document: vscode.TextDocument): string {
  const { fsPath, scheme } = document.uri;
  const text = document.getText();
  if (scheme === 'file' && existsSync(fsPath)) checkDecodedCode(basename(fsPath), text, () => readFileSync(fsPath));
  return text;
}
